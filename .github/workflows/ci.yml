name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    # Debian 12, for its PostgreSQL 15. .ci/run unpacks that and the other test servers.
    container:
      image: node:24-bookworm
      options: --init --shm-size=1g
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run

  # The contract suites that otherwise meet only the sandbox.
  real-databases:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    services:
      mongodb:
        image: mongo:8
        ports: ['27017:27017']
        env:
          MONGO_INITDB_ROOT_USERNAME: root
          MONGO_INITDB_ROOT_PASSWORD: only-for-this-job
      sqlserver:
        image: mcr.microsoft.com/mssql/server:2022-latest
        ports: ['1433:1433']
        env:
          ACCEPT_EULA: 'Y'
          MSSQL_SA_PASSWORD: Only-for-this-j0b
    env:
      KEYTURN_LIVE_MONGODB_CONNECTION_URI: mongodb://root:only-for-this-job@localhost:27017
      KEYTURN_LIVE_MONGODB_DATABASE: keyturn
      KEYTURN_LIVE_AZURE_SQL_SERVER: localhost,1433
      KEYTURN_LIVE_AZURE_SQL_USERNAME: sa
      KEYTURN_LIVE_AZURE_SQL_PASSWORD: Only-for-this-j0b
      KEYTURN_LIVE_AZURE_SQL_DATABASE: keyturn
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npx -y pnpm@12 install --frozen-lockfile
      - name: Give SQL Server a certificate that can be verified, and a contained database
        env:
          CONTAINER: ${{ job.services.sqlserver.id }}
        run: |
          cd "$RUNNER_TEMP"
          openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost \
            -addext subjectAltName=DNS:localhost -keyout sql.key -out sql.pem
          chmod 644 sql.key
          printf '[network]\ntlscert = /var/opt/mssql/sql.pem\ntlskey = /var/opt/mssql/sql.key\n' > mssql.conf
          for file in sql.key sql.pem mssql.conf; do docker cp "$file" "$CONTAINER:/var/opt/mssql/"; done
          docker restart "$CONTAINER"
          sql() {
            docker exec "$CONTAINER" /opt/mssql-tools18/bin/sqlcmd -C -b -U sa -P "$KEYTURN_LIVE_AZURE_SQL_PASSWORD" -Q "$1"
          }
          for attempt in $(seq 60); do sql 'SELECT 1' && break || sleep 2; done
          sql "EXEC sp_configure 'contained database authentication', 1; RECONFIGURE"
          sql 'CREATE DATABASE keyturn CONTAINMENT = PARTIAL'
          echo "NODE_EXTRA_CA_CERTS=$RUNNER_TEMP/sql.pem" >> "$GITHUB_ENV"
      - run: npx -y pnpm@12 vitest run engines.contract databases.contract

  image:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - name: Write throwaway settings
        run: |
          for name in POSTGRES_PASSWORD KEYTURN_MASTER_KEY KEYTURN_JWT_KEY KEYTURN_SESSION_SECRET; do
            echo "$name=$(openssl rand -hex 32)"
          done > .env
          echo ENTRA_ENABLED=false >> .env
      - name: Build the image and start it
        run: docker compose up --build --detach
      - name: Probe it
        run: |
          curl --fail --silent --show-error --retry 60 --retry-delay 2 --retry-all-errors http://localhost:8080/api/v1/health |
            jq --exit-status '.components.database == "up"'
          curl --fail --silent http://localhost:8080/ | grep --quiet '<title>Keyturn'
          docker compose exec -T keyturn keyturn backup /tmp/keyturn.backup
      - if: failure()
        run: docker compose logs
