import { defineConfig } from "vitest/config";

const MINUTES = 60_000;

export default defineConfig({
  test: {
    include: ["test/e2e/story/*.e2e.ts"],
    globalSetup: ["test/support/global-setup.ts"],
    reporters: ["verbose"],
    // Each step goes on from the one before, and each file has the nodes to itself.
    bail: 1,
    fileParallelism: false,
    testTimeout: 30 * MINUTES,
    hookTimeout: 30 * MINUTES,
  },
});
