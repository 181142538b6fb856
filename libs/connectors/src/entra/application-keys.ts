import { createPrivateKey, type X509Certificate } from 'node:crypto';
import type { Application, KeyCredential } from '@microsoft/microsoft-graph-types';
import { SignJWT } from 'jose';
import type { ClientCertificate } from '../azure/certificate.ts';
import { ConnectorError, unlessGone } from '../failure.ts';
import { sh } from '../shell.ts';
import { NO_WRITE_LOG, type WriteLog, type WriteState } from '../write-log.ts';
import { applicationResource, Applications } from './applications.ts';
import type { EntraConnection } from './management-graph.ts';
import { replicating } from './replication.ts';

const PROOF_AUDIENCE = '00000002-0000-0000-c000-000000000000';

function proofOf(objectId: string, held: ClientCertificate): Promise<string> {
  const now = Math.floor(Date.now() / 1000);
  const x5t = Buffer.from(held.thumbprint, 'hex').toString('base64url');
  return new SignJWT({ aud: PROOF_AUDIENCE, iss: objectId, nbf: now, exp: now + 600 })
    .setProtectedHeader({ alg: 'RS256', typ: 'JWT', x5t, kid: held.thumbprint })
    .sign(createPrivateKey(held.privateKey));
}

/** Graph accepts a proof only from an unexpired certificate that is currently registered on the application. */
function canProve(held: ClientCertificate | undefined, keys: KeyCredential[]): held is ClientCertificate {
  const der = held?.certificate.replace(/-----.*?-----|\s/g, '');
  return held !== undefined && held.expiresAt > new Date() && keys.some(({ key }) => key === der);
}

/** The same for the same certificate, so that a repeated write cannot add it twice. */
const keyIdFor = ({ fingerprint256 }: X509Certificate): string =>
  fingerprint256
    .replaceAll(':', '')
    .toLowerCase()
    .replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5');

const idsOf = (keys: KeyCredential[]): string[] => keys.map(({ keyId }) => keyId ?? '').toSorted();

function requireKept(objectId: string, kept: KeyCredential[], after: KeyCredential[]): void {
  const lost = idsOf(kept).filter((keyId) => !idsOf(after).includes(keyId));
  if (lost.length === 0) return;
  throw new ConnectorError('refused', {
    code: 'certificates_changed',
    message: `The application no longer has the certificates ${lost.join(', ')}, which Keyturn sent back unchanged. Someone else may have been editing it.`,
    fix: sh`az ad app credential list --cert --id ${objectId}`,
  });
}

/**
 * An application's certificates. With `held`, one whose private key Keyturn has, a change touches one entry.
 * Without it the whole list is replaced, so callers must take turns on one application. A method that finds Graph's
 * reads stale throws a `pending` error, and is safe to repeat.
 */
export class ApplicationKeys {
  readonly #applications: Applications;
  readonly #log: WriteLog;
  /** The end dates that Graph has returned, by key id. */
  readonly #expiries = new Map<unknown, string | null | undefined>();

  constructor(connection: EntraConnection) {
    this.#applications = new Applications(connection);
    this.#log = connection.writeLog ?? NO_WRITE_LOG;
  }

  /** Only this `$select` returns the certificates themselves. Graph throttles it, so it is used only before a write. */
  async list(objectId: string): Promise<KeyCredential[]> {
    const { keyCredentials } = await this.#applications.call<Application>(
      'GET',
      objectId,
      '?$select=keyCredentials',
    );
    return keyCredentials ?? [];
  }

  /**
   * A list that is safe to write back: two reads agree on it, and it reflects every change that Keyturn has made.
   * A certificate that Keyturn added counts as removed by someone else only after it has stayed away for a while.
   */
  async listUpToDate(objectId: string, beingChanged: string): Promise<KeyCredential[]> {
    const keys = await this.list(objectId);
    const listed = idsOf(keys);
    const logged = await this.#log.read(applicationResource(objectId));
    let isStale = listed.join() !== idsOf(await this.#listWithoutKeys(objectId)).join();

    for (const [keyId, { state, isRecent }] of logged) {
      const isListed = listed.includes(keyId);
      if (state === 'alive' && !isListed) {
        await this.#record(objectId, keyId, 'missing');
        isStale = true;
      } else if (state === 'missing') {
        if (isListed || !isRecent) await this.#record(objectId, keyId, isListed ? 'alive' : undefined);
        else isStale = true;
      } else if (keyId !== beingChanged && isRecent && state === (isListed ? 'removing' : 'adding')) {
        isStale = true;
      }
    }
    if (isStale) throw replicating();
    // Writing back a certificate that Keyturn has removed would make it valid again.
    return keys.filter(({ keyId }) => keyId === beingChanged || logged.get(keyId ?? '')?.state !== 'removed');
  }

  /** Returns the key id. A certificate that is there already is not added again. */
  async add(
    objectId: string,
    certificate: X509Certificate,
    displayName: string,
    held?: ClientCertificate,
    startDateTime = certificate.validFromDate.toISOString(),
  ): Promise<string> {
    const key = certificate.raw.toString('base64');
    const keyId = keyIdFor(certificate);
    const state = await this.#stateOf(objectId, keyId);
    // A removal whose outcome is unknown may have succeeded, and a stale list would still show the certificate.
    const wasRemoved = state === 'removed' || state === 'removing';
    const keys = (await this.listUpToDate(objectId, keyId)).filter(
      (other) => !wasRemoved || other.keyId !== keyId,
    );
    const present = keys.find((candidate) => candidate.key === key);
    if (present?.keyId) return this.#noteAlive(objectId, present);

    const endDateTime = certificate.validToDate.toISOString();
    const keyCredential = {
      type: 'AsymmetricX509Cert',
      usage: 'Verify',
      key,
      displayName,
      startDateTime,
      endDateTime,
    };
    if (canProve(held, keys)) {
      const body = { keyCredential, passwordCredential: null, proof: await proofOf(objectId, held) };
      return this.#noteAlive(objectId, await this.#applications.call('POST', objectId, '/addKey', body));
    }
    await this.#logged(objectId, keyId, ['adding', 'alive'], () =>
      this.#replace(objectId, [...keys, { ...keyCredential, keyId }]),
    );
    const after = await this.#listWithoutKeys(objectId);
    if (idsOf(after).includes(keyId) && !wasRemoved) requireKept(objectId, keys, after);
    return keyId;
  }

  /** When Entra stops accepting a certificate, which can be earlier than the certificate itself says. */
  async expiryOf(objectId: string, keyId: string): Promise<string | null> {
    if (!this.#expiries.has(keyId)) await this.#listWithoutKeys(objectId);
    if (!this.#expiries.has(keyId)) throw replicating();
    return this.#expiries.get(keyId) ?? null;
  }

  /** Succeeds when the certificate is already gone. */
  remove(objectId: string, keyId: string, held?: ClientCertificate): Promise<void> {
    return unlessGone(this.#remove(objectId, keyId.toLowerCase(), held));
  }

  async #remove(objectId: string, keyId: string, held: ClientCertificate | undefined): Promise<void> {
    const keys = await this.listUpToDate(objectId, keyId);
    const others = keys.filter((key) => key.keyId !== keyId);
    const isListed = others.length < keys.length;
    const state = await this.#stateOf(objectId, keyId);
    if (!isListed && state !== 'adding' && state !== 'removing') return;

    await this.#logged(objectId, keyId, ['removing', 'removed'], async () => {
      if (!isListed || !canProve(held, keys)) return this.#replace(objectId, others);
      const body = { keyId, proof: await proofOf(objectId, held) };
      await this.#applications.call('POST', objectId, '/removeKey', body).catch((error: unknown) => {
        if (!String(error).includes('No credentials found')) throw error;
      });
    });
  }

  #replace(objectId: string, keyCredentials: KeyCredential[]): Promise<void> {
    return this.#applications.call('PATCH', objectId, '', { keyCredentials });
  }

  /** Logs the intent, makes the write, and logs its outcome if that is known. */
  async #logged(
    objectId: string,
    keyId: string,
    [intent, done]: [WriteState, WriteState],
    write: () => Promise<void>,
  ): Promise<void> {
    const before = await this.#stateOf(objectId, keyId);
    await this.#record(objectId, keyId, intent);
    try {
      await write();
    } catch (error) {
      if (error instanceof ConnectorError && error.kind !== 'transient')
        await this.#record(objectId, keyId, before);
      throw error;
    }
    await this.#record(objectId, keyId, done);
  }

  async #listWithoutKeys(objectId: string): Promise<KeyCredential[]> {
    const keys = (await this.#applications.get(objectId)).keyCredentials ?? [];
    for (const { keyId, endDateTime } of keys) this.#expiries.set(keyId, endDateTime);
    return keys;
  }

  async #noteAlive(objectId: string, { keyId, endDateTime }: KeyCredential): Promise<string> {
    this.#expiries.set(keyId, endDateTime);
    await this.#record(objectId, keyId ?? '', 'alive');
    return keyId ?? '';
  }

  async #stateOf(objectId: string, keyId: string): Promise<WriteState | undefined> {
    return (await this.#log.read(applicationResource(objectId))).get(keyId)?.state;
  }

  #record(objectId: string, keyId: string, state: WriteState | undefined): Promise<void> {
    return this.#log.record(applicationResource(objectId), keyId, state);
  }
}
