# Set POSTGRES_PASSWORD, BRAKEWEB_SECRET_KEY and BRAKEWEB_PUBLIC_URL in the environment or in .env.
# COMPOSE_PROFILES=https adds Caddy, for a site with no TLS proxy of its own. docs/deployment.md has the rest.

x-application: &application
  build: .
  environment:
    DATABASE_URL: postgres://brakeweb@db/brakeweb
    PGPASSWORD: ${POSTGRES_PASSWORD:?set a database password}
    BRAKEWEB_SECRET_KEY: ${BRAKEWEB_SECRET_KEY:?set at least 50 random characters}
    BRAKEWEB_PUBLIC_URL: ${BRAKEWEB_PUBLIC_URL:?set the address that people will open}
    BRAKEWEB_OPEN_CHECKS: "0"
    BRAKEWEB_WORKERS: ${BRAKEWEB_WORKERS:-}
    BRAKEWEB_PROXIES: ${BRAKEWEB_PROXIES:-}
    BRAKEWEB_TIME_ZONE: ${BRAKEWEB_TIME_ZONE:-}
    BRAKEWEB_REQUESTS_PER_MINUTE: ${BRAKEWEB_REQUESTS_PER_MINUTE:-}
    BRAKEWEB_PDFS_PER_MINUTE: ${BRAKEWEB_PDFS_PER_MINUTE:-}
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  db:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: brakeweb
      POSTGRES_DB: brakeweb
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set a database password}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which the temporary server of the first start does not listen on.
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "brakeweb"]
      interval: 5s
      timeout: 3s
      retries: 20

  migrate:
    <<: *application
    command: ["migrate"]
    depends_on:
      db:
        condition: service_healthy

  app:
    <<: *application
    restart: unless-stopped
    depends_on:
      migrate:
        condition: service_completed_successfully
    ports:
      - "127.0.0.1:8000:8000"
    healthcheck:
      test: ["CMD", "python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz', timeout=5)"]
      interval: 10s
      timeout: 8s
      retries: 3
      start_period: 30s

  caddy:
    image: caddy:2.11
    profiles: [https]
    restart: unless-stopped
    depends_on: [app]
    environment:
      BRAKEWEB_PUBLIC_URL: ${BRAKEWEB_PUBLIC_URL:?set the address that people will open}
      BRAKEWEB_CERTIFICATE: ${BRAKEWEB_CERTIFICATE:-public}
    ports:
      - "80:80"
      - "443:443"
      - "443:443/udp"
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - caddy:/data
    cap_drop: [ALL]
    cap_add: [NET_BIND_SERVICE]
    security_opt: ["no-new-privileges:true"]

volumes:
  database:
  caddy:
