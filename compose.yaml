# Untested: no container engine has run this file. See docs/deployment.md.
services:
  api:
    build: .
    environment:
      MONGODB_URI: mongodb://mongo:27017/talkgraph?replicaSet=talkgraph
      # Passed on from the shell or from .env. With neither, sign-in is off.
      TALKGRAPH_JWT_SECRET:
      TALKGRAPH_JWKS_URL:
      TALKGRAPH_CORS_ORIGINS:
    ports:
      - 127.0.0.1:4000:4000
    depends_on:
      mongo:
        condition: service_healthy
    restart: unless-stopped
    stop_grace_period: 30s

  # It has no password, so it publishes no port.
  mongo:
    image: mongo:8.0
    # The caches need change streams, and those need a replica set.
    command: [--replSet, talkgraph, --bind_ip_all]
    volumes:
      - mongo:/data/db
    healthcheck:
      # The first check also initiates the set.
      test:
        - CMD
        - mongosh
        - --quiet
        - --eval
        - |
          try { rs.status() } catch { rs.initiate({ _id: "talkgraph", members: [{ _id: 0, host: "mongo:27017" }] }) }
          quit(db.hello().isWritablePrimary ? 0 : 1)
      interval: 5s
      timeout: 10s
      start_period: 30s
    restart: unless-stopped

volumes:
  mongo:
