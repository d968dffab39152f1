# One image for all five services and the client commands.

# The full image has the compiler that `rocksdb` needs where it ships no binary, as on arm64.
FROM node:24-bookworm AS build
WORKDIR /src
COPY . .
RUN npm install --prefix .tools --no-audit --no-fund "$(node -p 'require("./package.json").packageManager')"
ENV PATH=/src/.tools/node_modules/.bin:$PATH
# Bundling needs no addon, so RocksDB is left to the install below, and is compiled once at most.
RUN pnpm install --frozen-lockfile --ignore-scripts --filter '!@tartan/test'
RUN node scripts/build.js

# Everything else is bundled into dist/, so only the root package's own dependencies stay.
WORKDIR /app
RUN cp -r /src/dist /src/package.json /src/pnpm-lock.yaml /src/pnpm-workspace.yaml /src/LICENSE . \
  && npm pkg delete scripts \
  && pnpm install --frozen-lockfile --prod \
  && node /src/scripts/mend-rocksdb.js . \
  && rm -r pnpm-lock.yaml pnpm-workspace.yaml node_modules/rocksdb/deps \
  && mkdir bin /data \
  && ln -s ../dist/tartan.js bin/tartan

FROM node:24-bookworm-slim
RUN apt-get update && apt-get install --yes --no-install-recommends metis && rm -rf /var/lib/apt/lists/*
COPY --from=build /app /app
COPY --from=build --chown=1000:1000 /data /data
ENV PATH=/app/bin:$PATH NODE_ENV=production
# A number, so that Kubernetes can see that it is not root.
USER 1000:1000
EXPOSE 7070 7071
ENTRYPOINT ["tartan"]
CMD ["serve", "--data", "/data", "--host", "0.0.0.0"]
