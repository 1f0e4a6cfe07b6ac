# Set POSTGRES_PASSWORD (letters and digits) and SWITCHBOARD_SECRET in .env, then: docker compose up
# All else in .env, such as SWITCHBOARD_PUBLIC_URL and vendors' keys, reaches the server and the worker too.
x-switchboard: &switchboard
  build: .
  restart: unless-stopped
  depends_on:
    database: { condition: service_healthy }
  env_file: .env
  # Either of them may write a scheduled backup, to /data/backups.
  volumes: ["data:/data"]
  environment:
    DATABASE_URL: postgresql://switchboard:${POSTGRES_PASSWORD:?}@database/switchboard
    SWITCHBOARD_SECRET: ${SWITCHBOARD_SECRET:?}

services:
  web:
    <<: *switchboard
    ports: ["127.0.0.1:3000:3000"]
  worker:
    <<: *switchboard
    command: [worker]
    healthcheck: { disable: true }
  database:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: switchboard
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: ["database:/var/lib/postgresql"]
    healthcheck:
      test: [CMD, pg_isready, -U, switchboard]
      interval: 2s

volumes:
  data:
  database:
