import { randomBytes } from 'node:crypto';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { SecretVersion, Vault, VaultSecret } from '../directory/model.ts';
import { azureError } from '../host.ts';
import { originOf } from '../paging.ts';
import type { AzureAction } from '../rbac.ts';
import { attributesInput, findItem, itemNamed, type ItemRequest, list, nowInSeconds } from './items.ts';

const setSecretBody = z.object({
  value: z.string().refine((value) => Buffer.byteLength(value) <= 25_600, 'The value exceeds 25 KB.'),
  contentType: z.string().max(255).optional(),
  tags: z
    .record(z.string(), z.string().max(256))
    .refine((tags) => Object.keys(tags).length <= 15, 'There are more than 15 tags.')
    .optional(),
  attributes: attributesInput,
});

function describe(id: string, { contentType, tags, attributes }: SecretVersion): object {
  return { id, contentType, tags, attributes: { ...attributes, recoveryLevel: 'Recoverable+Purgeable' } };
}

function describeVersion(request: FastifyRequest, secret: VaultSecret, version: SecretVersion): object {
  return describe(`${originOf(request)}/secrets/${secret.name}/${version.version}`, version);
}

export function secretRoutes(
  app: FastifyInstance,
  vault: Vault,
  authorize: (request: FastifyRequest, action: AzureAction) => void,
): void {
  const find = (request: ItemRequest, state: 'live' | 'deleted'): [VaultSecret, SecretVersion] =>
    findItem('Secret', vault.secrets, request, state);

  app.get('/secrets', (request) => {
    authorize(request, 'secrets/list');
    const items = vault.secrets
      .filter((secret) => !secret.deletedAt)
      .flatMap(({ name, versions }) =>
        versions.slice(-1).map((version) => describe(`${originOf(request)}/secrets/${name}`, version)),
      );
    return list(request, items);
  });

  app.get('/secrets/:name/versions', (request: ItemRequest) => {
    authorize(request, 'secrets/list');
    const [secret] = find(request, 'live');
    return list(
      request,
      secret.versions.map((version) => describeVersion(request, secret, version)),
    );
  });

  app.get('/secrets/:name/:version?', (request: ItemRequest) => {
    authorize(request, 'secrets/get');
    const [secret, version] = find(request, 'live');
    if (!version.attributes.enabled) {
      throw azureError(403, 'Forbidden', 'Operation get is not allowed on a disabled secret.', {
        innererror: { code: 'SecretDisabled' },
      });
    }
    return { ...describeVersion(request, secret, version), value: version.value };
  });

  app.put('/secrets/:name', (request: ItemRequest) => {
    authorize(request, 'secrets/write');
    const { attributes, ...content } = setSecretBody.parse(request.body);
    const secret = itemNamed('Secret', vault.secrets, request);
    const version: SecretVersion = {
      ...content,
      version: randomBytes(16).toString('hex'),
      attributes: { enabled: true, ...attributes, created: nowInSeconds(), updated: nowInSeconds() },
    };
    secret.versions.push(version);
    return { ...describeVersion(request, secret, version), value: version.value };
  });

  app.patch('/secrets/:name/:version?', (request: ItemRequest) => {
    authorize(request, 'secrets/write');
    const [secret, version] = find(request, 'live');
    const { attributes, ...content } = setSecretBody.omit({ value: true }).parse(request.body);
    Object.assign(version, content, {
      attributes: { ...version.attributes, ...attributes, updated: nowInSeconds() },
    });
    return describeVersion(request, secret, version);
  });

  app.delete('/secrets/:name', (request: ItemRequest) => {
    authorize(request, 'secrets/write');
    const [secret, version] = find(request, 'live');
    secret.deletedAt = nowInSeconds();
    return { ...describeVersion(request, secret, version), deletedDate: secret.deletedAt };
  });

  app.get('/deletedsecrets/:name', (request: ItemRequest) => {
    authorize(request, 'secrets/list');
    const [secret, version] = find(request, 'deleted');
    return { ...describeVersion(request, secret, version), deletedDate: secret.deletedAt };
  });

  app.post('/deletedsecrets/:name/recover', (request: ItemRequest) => {
    authorize(request, 'secrets/write');
    const [secret, version] = find(request, 'deleted');
    delete secret.deletedAt;
    return describeVersion(request, secret, version);
  });

  app.delete('/deletedsecrets/:name', (request: ItemRequest, reply) => {
    authorize(request, 'secrets/write');
    const [secret] = find(request, 'deleted');
    vault.secrets.splice(vault.secrets.indexOf(secret), 1);
    return reply.code(204).send();
  });
}
