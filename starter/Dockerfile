# The full image has the compiler that better-sqlite3 needs where it finds no prebuilt binary.
FROM node:26-trixie AS build
WORKDIR /app
COPY package.json package-lock.json ./
COPY vendor vendor
RUN npm ci
COPY . .
# The server runs as another user, who must be able to read every file.
RUN npm run build && npm prune --omit=dev && chmod -R a+rX .

FROM node:26-trixie-slim
WORKDIR /app
COPY --from=build /app ./
RUN mkdir -m 700 data && chown 1000:1000 data
VOLUME /app/data
USER 1000:1000
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000
EXPOSE 3000
HEALTHCHECK --start-period=60s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/readyz`).then((r) => process.exit(r.ok ? 0 : 1))"]
# With no shell or npm in between, SIGTERM reaches the server.
CMD ["node", "node_modules/.bin/plugboard", "--project", "dist/container/container.config.js"]
