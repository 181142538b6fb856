FROM node:24-slim AS build
WORKDIR /source
COPY . .
RUN node scripts/bootstrap.mjs image-files /image

FROM node:24-slim
WORKDIR /app
COPY --from=build /image /app
ENV NODE_ENV=production PATH=/app/bin:$PATH
# By number, so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 8080
CMD ["node", "dist/server.js"]
