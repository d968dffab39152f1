packages:
  - proto
  - packages/*
  - services/*
  - test

onlyBuiltDependencies:
  - "@bufbuild/buf"
  - esbuild
  - rocksdb

ignoredBuiltDependencies:
  - protobufjs
