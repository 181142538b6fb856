declare module 'swagger-ui-dist/swagger-ui-es-bundle.js' {
  export default function renderReference(options: Record<string, unknown>): unknown;
}
