services:
  popdash:
    build: .
    deploy:
      replicas: 2
    environment:
      POPDASH_BASE_PATH: /popdash/
      POPDASH_PROXIES: "1"
      POPDASH_REDIS_URL: redis://redis:6379
    volumes:
      - data:/data
    restart: unless-stopped

  redis:
    image: redis:7-alpine
    command: ["redis-server", "--save", "", "--maxmemory", "256mb", "--maxmemory-policy", "allkeys-lru"]
    restart: unless-stopped

  nginx:
    image: nginx:stable-alpine
    ports:
      - "8080:8080"
    volumes:
      - ./deploy/nginx.conf:/etc/nginx/nginx.conf:ro
    depends_on:
      popdash:
        condition: service_healthy
        restart: true
    restart: unless-stopped

volumes:
  data:
