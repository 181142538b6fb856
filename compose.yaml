# Keyturn with your own tenant, on one machine. It reads its keys and the ENTRA_* settings from .env: see docs/deployment.md.
services:
  keyturn:
    build: .
    env_file: .env
    environment:
      DATABASE_URL: postgres://keyturn:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres/keyturn
      REDIS_URL: redis://redis
      ENTRA_REDIRECT_URI: ${ENTRA_REDIRECT_URI:-http://localhost:8080/api/v1/auth/sso/entra/callback}
    ports: ['127.0.0.1:8080:8080']
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    stop_grace_period: 30s
    restart: unless-stopped
    depends_on:
      postgres: { condition: service_healthy }
      redis: { condition: service_started }

  postgres:
    image: postgres:18
    environment:
      POSTGRES_USER: keyturn
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes: ['database:/var/lib/postgresql']
    restart: unless-stopped
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=keyturn]
      interval: 2s
      retries: 30

  redis:
    image: redis:8
    command: [redis-server, --save, '']
    restart: unless-stopped

volumes:
  database:
