import { pino } from 'pino';
import { createApp } from '../../src/app.ts';
import { describeApi } from '../../src/platform/http/openapi.ts';
import { loadSettings } from '../../src/platform/settings/settings.ts';

/** The least that a JSON schema accepts. */
export function leastOf(schema, document) {
  const least = (inner) => leastOf(inner, document);
  if (schema.$ref) return least(document.components.schemas[schema.$ref.split('/').at(-1)]);
  if (schema.enum) return schema.enum[0];
  if (schema.anyOf ?? schema.oneOf) return least((schema.anyOf ?? schema.oneOf)[0]);
  const byType = {
    object: () =>
      Object.fromEntries((schema.required ?? []).map((name) => [name, least(schema.properties[name])])),
    array: () => Array.from({ length: schema.minItems ?? 0 }, () => least(schema.items)),
    string: () => (schema.format === 'uuid' ? crypto.randomUUID() : 'dev'),
    integer: () => schema.minimum ?? 1,
    number: () => schema.minimum ?? 1,
    boolean: () => false,
  };
  return byType[schema.type]?.() ?? {};
}

/** Every route of the server, from its own OpenAPI document. */
export async function routeTable() {
  const key = 'k'.repeat(32);
  const settings = loadSettings({
    ENTRA_ENABLED: 'false',
    DATABASE_URL: 'postgres://localhost/unused',
    KEYTURN_MASTER_KEY: key,
    KEYTURN_JWT_KEY: key,
    KEYTURN_SESSION_SECRET: key,
  });
  const app = await createApp(settings, pino({ level: 'silent' }));
  const document = describeApi(app);
  return Object.entries(document.paths).flatMap(([fullPath, operations]) =>
    Object.entries(operations).map(([verb, operation]) => {
      const [method, path] = [verb.toUpperCase(), fullPath.replace('/api/v1', '')];
      const schema = operation.requestBody?.content['application/json']?.schema;
      const query = (operation.parameters ?? []).filter(
        (parameter) => parameter.in === 'query' && parameter.required,
      );
      return {
        name: `${method} ${path}`,
        method,
        path,
        fullPath,
        access: operation['x-access'],
        document,
        schema,
        parameters: operation.parameters ?? [],
        body: schema && leastOf(schema, document),
        query: new URLSearchParams(
          query.map((parameter) => [parameter.name, leastOf(parameter.schema, document)]),
        ),
      };
    }),
  );
}
