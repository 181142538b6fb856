import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { Context } from '../context.ts';
import { addPassword } from '../directory/applications.ts';
import { keyCredentialOf, signedByApplication } from '../directory/certificates.ts';
import type { Application, KeyCredential } from '../directory/model.ts';
import { azureError } from '../host.ts';
import { enforcePolicy } from './app-management-policy.ts';
import { showKey, showPassword } from './application-view.ts';
import { removeFrom } from './odata.ts';
import type { ObjectRequest, Replicas } from './replicas.ts';

const YEAR_MS = 365 * 86_400_000;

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
  startDateTime: time.optional(),
  endDateTime: time.optional(),
});

type SentKey = z.output<typeof keyCredentialBody>;

function parseKey({ key, keyId, displayName }: SentKey): KeyCredential {
  try {
    return keyCredentialOf(Buffer.from(key ?? '', 'base64'), { keyId, displayName });
  } catch {
    throw azureError(400, 'KeyCredentialsInvalidValue', 'The key is not a certificate.');
  }
}

/** Graph keeps the dates that are sent. Without an end date it allows a year, whatever the certificate says. */
function newKey({ world, behaviour }: Context, application: Application, sent: SentKey): KeyCredential {
  const parsed = parseKey(sent);
  const validTo = Date.parse(parsed.endDateTime);
  const startDateTime = sent.startDateTime ?? parsed.startDateTime;
  const endDateTime =
    sent.endDateTime ?? new Date(Math.min(validTo, Date.parse(startDateTime) + YEAR_MS)).toISOString();
  if (Date.parse(endDateTime) > validTo)
    throw azureError(400, 'KeyCredentialsInvalidEndDate', 'Key credential end date is invalid.');
  enforcePolicy(world, application, 'certificate', { startDateTime, endDateTime });
  return { ...parsed, startDateTime, endDateTime, replicatedAt: Date.now() + behaviour.replicationDelayMs };
}

/** A PATCH replaces the list: an omitted entry is deleted. */
export function replacedKeys(context: Context, application: Application, sent: SentKey[]): KeyCredential[] {
  return sent.map(
    (entry) =>
      application.keyCredentials.find(({ keyId }) => keyId === entry.keyId) ??
      newKey(context, application, entry),
  );
}

async function checkProof(application: Application, proof: string): Promise<void> {
  const expected = { audience: '00000002-0000-0000-c000-000000000000', issuer: application.id };
  const { nbf = 0, exp = Infinity } = (await signedByApplication(application, proof, expected)) ?? {};
  if (exp - nbf > 600)
    throw azureError(401, 'Authentication_MissingOrMalformed', 'The proof is missing or malformed.');
}

export function applicationCredentialRoutes(
  app: FastifyInstance,
  context: Context,
  replicas: Replicas,
): void {
  const writable = (request: ObjectRequest): Application => replicas.writable(request, 'applications');

  app.post('/v1.0/applications/:id/addPassword', (request: ObjectRequest) => {
    const application = writable(request);
    const sent = {
      startDateTime: new Date().toISOString(),
      endDateTime: new Date(Date.now() + 2 * YEAR_MS).toISOString(),
      ...addPasswordBody.parse(request.body).passwordCredential,
    };
    enforcePolicy(context.world, application, 'secret', sent);
    const { credential, secretText } = addPassword(application, {
      ...sent,
      replicatedAt: Date.now() + context.behaviour.replicationDelayMs,
    });
    return { ...showPassword(credential), secretText };
  });

  app.post('/v1.0/applications/:id/removePassword', (request: ObjectRequest, reply) => {
    const { passwordCredentials } = writable(request);
    const { keyId } = z.object({ keyId: z.guid() }).parse(request.body);
    const isIt = (credential: { keyId: string }): boolean => credential.keyId === keyId;
    const isKnown = replicas.readable(request, 'applications').passwordCredentials.some(isIt);
    if (!isKnown || !removeFrom(passwordCredentials, isIt)) {
      throw azureError(400, 'InvalidKeyId', `No password credential found with keyId as ${keyId}`);
    }
    return reply.code(204).send();
  });

  app.post('/v1.0/applications/:id/addKey', async (request: ObjectRequest) => {
    const application = writable(request);
    const { keyCredential, proof } = z
      .object({ keyCredential: keyCredentialBody, proof: z.string() })
      .parse(request.body);
    await checkProof(application, proof);
    const credential = newKey(context, application, { ...keyCredential, keyId: undefined });
    application.keyCredentials.push(credential);
    return showKey(credential);
  });

  app.post('/v1.0/applications/:id/removeKey', async (request: ObjectRequest, reply) => {
    const application = writable(request);
    const { keyId, proof } = z.object({ keyId: z.guid(), proof: z.string() }).parse(request.body);
    await checkProof(application, proof);
    if (!removeFrom(application.keyCredentials, (credential) => credential.keyId === keyId)) {
      throw azureError(400, 'Request_BadRequest', 'No credentials found to be removed.');
    }
    return reply.code(204).send();
  });
}
