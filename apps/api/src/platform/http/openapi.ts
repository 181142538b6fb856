import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { VERSION } from '../package.ts';

export function describeApi(app: INestApplication): OpenAPIObject {
  const base = new DocumentBuilder()
    .setTitle('Keyturn')
    .setDescription('Each operation names who may call it in `x-access`.')
    .setVersion(VERSION)
    .addBearerAuth({ type: 'http', scheme: 'bearer' })
    .build();
  const document = SwaggerModule.createDocument(app, base, {
    operationIdFactory: (controller, method) => `${controller.replace(/Controller$/, '')}_${method}`,
  });

  // The guard resolves :project and :env, so a handler need not mention them, but the document must.
  for (const [path, operations] of Object.entries(document.paths)) {
    for (const operation of [
      operations.get,
      operations.put,
      operations.post,
      operations.patch,
      operations.delete,
    ]) {
      for (const [, name = ''] of path.matchAll(/\{(\w+)\}/g)) {
        if (
          !operation ||
          operation.parameters?.some((parameter) => 'name' in parameter && parameter.name === name)
        )
          continue;
        (operation.parameters ??= []).push({ name, in: 'path', required: true, schema: { type: 'string' } });
      }
    }
  }
  return document;
}
