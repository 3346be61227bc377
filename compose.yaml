# The bot with PostgreSQL. See docs/container.md.
services:
  bot:
    build: .
    restart: unless-stopped
    env_file: .env
    environment:
      HOST: 0.0.0.0
      PORT: "8000"
      KV_URL: postgres://switchboard:${POSTGRES_PASSWORD:?add POSTGRES_PASSWORD to .env}@postgres/switchboard
    ports:
      - "127.0.0.1:8000:8000"
    volumes:
      - data:/data
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: switchboard
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?add POSTGRES_PASSWORD to .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the server that sets up a new database listens only on its socket.
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "switchboard"]
      interval: 5s
      retries: 12

volumes:
  data:
  postgres:
