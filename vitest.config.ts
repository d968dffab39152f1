import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,services,test}/**/*.test.ts"],
    globalSetup: ["test/support/global-setup.ts"],
    // By default one core is left to vitest itself, which has little to do.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
