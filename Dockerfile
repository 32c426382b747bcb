# scripts/replay-dockerfile.js replays these steps in CI, and knows only the instructions that are used here.

# The full image has the compiler that the two SQLite packages need where they find no prebuilt binary.
FROM node:26-trixie AS packages
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --omit=dev

FROM node:26-trixie AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build

FROM node:26-trixie-slim
WORKDIR /app
COPY --from=packages /app ./
COPY --from=build /app/dist dist
COPY public public
# The inspector shows source code, where it is switched on.
COPY src src
RUN mkdir -m 700 data && chown 1000:1000 data
VOLUME /app/data
# The user `node`, by number so that Kubernetes can tell that it is not root.
USER 1000:1000
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000
EXPOSE 3000
HEALTHCHECK --start-period=60s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/readyz`).then((r) => process.exit(r.ok ? 0 : 1))"]
# With no shell or npm in between, SIGTERM reaches the server.
CMD ["node", "dist/bin/plugboard.js"]
