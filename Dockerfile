# See docs/container.md. tests/e2e/container_test.ts runs these steps, and knows only the instructions used here.
FROM node:24-slim AS build
WORKDIR /src
COPY . .
RUN npx -y deno@2.9 task pack --out bot.tgz
WORKDIR /app
RUN npm install --prefix . --prefer-offline --no-audit --no-fund /src/bot.tgz

FROM node:24-slim
COPY --from=build /app /app
RUN mkdir /data && chown node:node /data
ENV PATH=/app/node_modules/.bin:$PATH NODE_ENV=production PORT=8000 KV_URL=sqlite:/data/switchboard.sqlite
USER node
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=10s --start-period=30s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/health`).then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["switchboard"]
CMD ["start"]
