FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts && rm -rf package-lock.json .next/cache
# The embedded database links its libraries on first use, which the user `node` could not do.
RUN node -e "import('./dist/db/embedded/binaries.js').then(({ binariesFor }) => binariesFor())"

# Without its lock file the folder counts as installed, so a start builds nothing.
FROM node:22-bookworm-slim
COPY --from=build /app /app
RUN install -d -o node -g node /data
USER node
WORKDIR /data
VOLUME /data
EXPOSE 3000
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:3000/api/health').then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["node", "/app/bin/switchboard.mjs"]
CMD ["start", "--host", "0.0.0.0"]
