import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { Behaviour, Context } from '../context.ts';
import { addPassword } from '../directory/applications.ts';
import { keyCredentialOf, signedByApplication } from '../directory/certificates.ts';
import type { Application, KeyCredential } from '../directory/model.ts';
import { azureError } from '../host.ts';
import { type ObjectRequest, writable } from './application-access.ts';
import { showKey, showPassword } from './application-view.ts';
import { removeFrom } from './odata.ts';

const time = z.iso.datetime({ offset: true });

const addPasswordBody = z.object({
  passwordCredential: z
    .object({
      displayName: z.string().optional(),
      startDateTime: time.optional(),
      endDateTime: time.optional(),
    })
    .default({}),
});

export const keyCredentialBody = z.object({
  keyId: z.guid().optional(),
  displayName: z.string().nullish(),
  type: z.literal('AsymmetricX509Cert'),
  usage: z.literal('Verify'),
  key: z.base64().nullish(),
});

type SentKey = z.output<typeof keyCredentialBody>;

function newKey({ key, keyId, displayName }: SentKey, { replicationDelayMs }: Behaviour): KeyCredential {
  try {
    const replicatedAt = Date.now() + replicationDelayMs;
    return keyCredentialOf(Buffer.from(key ?? '', 'base64'), { keyId, displayName, replicatedAt });
  } catch {
    throw azureError(400, 'KeyCredentialsInvalidValue', 'The key is not a certificate.');
  }
}

/** A PATCH replaces the list: an entry that is not sent back is gone. */
export function replacedKeys(
  application: Application,
  sent: SentKey[],
  behaviour: Behaviour,
): KeyCredential[] {
  return sent.map(
    (entry) =>
      application.keyCredentials.find(({ keyId }) => keyId === entry.keyId) ?? newKey(entry, behaviour),
  );
}

async function checkProof(application: Application, proof: string): Promise<void> {
  const expected = { audience: '00000002-0000-0000-c000-000000000000', issuer: application.id };
  const { nbf = 0, exp = Infinity } = (await signedByApplication(application, proof, expected)) ?? {};
  if (exp - nbf > 600)
    throw azureError(401, 'Authentication_MissingOrMalformed', 'The proof is missing or malformed.');
}

export function applicationCredentialRoutes(app: FastifyInstance, { world, behaviour }: Context): void {
  app.post('/v1.0/applications/:id/addPassword', (request: ObjectRequest) => {
    const { credential, secretText } = addPassword(writable(world, request), {
      ...addPasswordBody.parse(request.body).passwordCredential,
      replicatedAt: Date.now() + behaviour.replicationDelayMs,
    });
    return { ...showPassword(credential), secretText };
  });

  app.post('/v1.0/applications/:id/removePassword', (request: ObjectRequest, reply) => {
    const { passwordCredentials } = writable(world, request);
    const { keyId } = z.object({ keyId: z.guid() }).parse(request.body);
    if (!removeFrom(passwordCredentials, (credential) => credential.keyId === keyId)) {
      throw azureError(400, 'InvalidKeyId', `No password credential found with keyId as ${keyId}`);
    }
    return reply.code(204).send();
  });

  app.post('/v1.0/applications/:id/addKey', async (request: ObjectRequest) => {
    const application = writable(world, request);
    const { keyCredential, proof } = z
      .object({ keyCredential: keyCredentialBody, proof: z.string() })
      .parse(request.body);
    await checkProof(application, proof);
    const credential = newKey({ ...keyCredential, keyId: undefined }, behaviour);
    application.keyCredentials.push(credential);
    return showKey(credential);
  });

  app.post('/v1.0/applications/:id/removeKey', async (request: ObjectRequest, reply) => {
    const application = writable(world, request);
    const { keyId, proof } = z.object({ keyId: z.guid(), proof: z.string() }).parse(request.body);
    await checkProof(application, proof);
    if (!removeFrom(application.keyCredentials, (credential) => credential.keyId === keyId)) {
      throw azureError(400, 'Request_BadRequest', 'No credentials found to be removed.');
    }
    return reply.code(204).send();
  });
}
