// npm runs this before it packs the checkout or installs it from git. pnpm runs it too, after
// the very install that it starts, and then only RocksDB is left to do.
if (process.env.npm_config_user_agent?.startsWith("pnpm/")) await import("./mend-rocksdb.js");
else {
  await import("./install.js");
  await import("./build.js");
  await import("./build-sdk.js");
}
