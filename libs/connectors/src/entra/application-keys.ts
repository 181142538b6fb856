import { createPrivateKey, randomUUID, type X509Certificate } from 'node:crypto';
import type { Application, KeyCredential } from '@microsoft/microsoft-graph-types';
import { SignJWT } from 'jose';
import type { ClientCertificate } from '../azure/certificate.ts';
import { ConnectorError, unlessGone } from '../failure.ts';
import type { Graph } from '../graph/graph.ts';
import { sh } from '../shell.ts';
import { APPLICATION_NOT_FOUND, applicationPath } from './applications.ts';
import { type EntraConnection, managementGraph } from './management-graph.ts';

const PROOF_AUDIENCE = '00000002-0000-0000-c000-000000000000';

function proofOf(objectId: string, held: ClientCertificate): Promise<string> {
  const now = Math.floor(Date.now() / 1000);
  const x5t = Buffer.from(held.thumbprint, 'hex').toString('base64url');
  return new SignJWT({ aud: PROOF_AUDIENCE, iss: objectId, nbf: now, exp: now + 600 })
    .setProtectedHeader({ alg: 'RS256', typ: 'JWT', x5t, kid: held.thumbprint })
    .sign(createPrivateKey(held.privateKey));
}

/** Graph takes a proof only from a certificate that the application has now, and that is in date. */
function canProve(held: ClientCertificate | undefined, keys: KeyCredential[]): held is ClientCertificate {
  const der = held?.certificate.replace(/-----.*?-----|\s/g, '');
  return held !== undefined && held.expiresAt > new Date() && keys.some(({ key }) => key === der);
}

/**
 * An application's certificates. With `held`, one whose private key Keyturn has, a change touches one entry.
 * Without it the whole list is replaced, so callers must take turns on one application.
 */
export class ApplicationKeys {
  readonly #graph: Graph;

  constructor(connection: EntraConnection) {
    this.#graph = managementGraph(connection, APPLICATION_NOT_FOUND);
  }

  /** Only this `$select`, on one application, returns the certificates themselves. */
  async list(objectId: string): Promise<KeyCredential[]> {
    const path = `${applicationPath(objectId)}?$select=keyCredentials`;
    return (await this.#graph.call<Application>('GET', path)).keyCredentials ?? [];
  }

  /** Gives the key id. A certificate that is there already is not added again, so this is safe to repeat. */
  async add(
    objectId: string,
    certificate: X509Certificate,
    displayName: string,
    held?: ClientCertificate,
  ): Promise<string> {
    const key = certificate.raw.toString('base64');
    const keys = await this.list(objectId);
    const present = keys.find((candidate) => candidate.key === key);
    if (present?.keyId) return present.keyId;

    const keyCredential = { type: 'AsymmetricX509Cert', usage: 'Verify', key, displayName };
    if (canProve(held, keys)) {
      const body = { keyCredential, passwordCredential: null, proof: await proofOf(objectId, held) };
      return (
        await this.#graph.call<{ keyId: string }>('POST', `${applicationPath(objectId)}/addKey`, { body })
      ).keyId;
    }
    const keyId = randomUUID();
    await this.#replace(objectId, keys, [{ ...keyCredential, keyId }]);
    return keyId;
  }

  /** Succeeds when the certificate is already gone. */
  remove(objectId: string, keyId: string, held?: ClientCertificate): Promise<void> {
    return unlessGone(this.#remove(objectId, keyId.toLowerCase(), held));
  }

  async #remove(objectId: string, keyId: string, held: ClientCertificate | undefined): Promise<void> {
    const keys = await this.list(objectId);
    const others = keys.filter((key) => key.keyId !== keyId);
    if (others.length === keys.length) return;
    if (!canProve(held, keys)) return this.#replace(objectId, others, []);
    const body = { keyId, proof: await proofOf(objectId, held) };
    await this.#graph.call('POST', `${applicationPath(objectId)}/removeKey`, { body });
  }

  /** Sends the entries to keep back as they were read, then reads again to prove that each of them survived. */
  async #replace(objectId: string, kept: KeyCredential[], added: KeyCredential[]): Promise<void> {
    await this.#graph.call('PATCH', applicationPath(objectId), {
      body: { keyCredentials: [...kept, ...added] },
    });
    const after = await this.list(objectId);
    const lost = kept.filter(
      ({ keyId, key }) => !after.some((now) => now.keyId === keyId && now.key === key),
    );
    if (lost.length === 0) return;
    throw new ConnectorError('refused', {
      code: 'certificates_changed',
      message: `The application no longer has the certificates ${lost.map(({ keyId }) => keyId).join(', ')}, which Keyturn sent back unchanged. Someone else may have been editing it.`,
      fix: sh`az ad app credential list --cert --id ${objectId}`,
    });
  }
}
