import { randomInt, type X509Certificate } from 'node:crypto';
import {
  ApplicationKeys,
  Applications,
  type ClientCertificate,
  ConnectorError,
  fileOf,
  loadCertificate,
  readPublicCertificate,
  summarizeCredential,
  validityFor,
} from '@keyturn/connectors';
import type {
  applicationCertificate,
  clientSecret,
  newApplicationCertificate,
  newClientSecret,
  possessionProof,
  Received,
  Returned,
} from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { attempt, type Caller } from '../platform/index.ts';
import { DirectoryChanges, type ObjectAddress } from './directory-changes.service.ts';
import { removeUnseenSecret } from './directory-reconciler.service.ts';

type CredentialAddress = ObjectAddress & { key_id: string };
type Proof = Received<typeof possessionProof>;

const heldIn = async ({
  proof_certificate,
  proof_password,
}: Proof): Promise<ClientCertificate | undefined> =>
  proof_certificate ? loadCertificate(fileOf(proof_certificate), proof_password) : undefined;

/** Manual changes to an application's client secrets and certificates. */
@Injectable()
export class ApplicationCredentials {
  constructor(private readonly directory: DirectoryChanges) {}

  addSecret(
    caller: Caller,
    at: ObjectAddress,
    body: Received<typeof newClientSecret>,
  ): Promise<Returned<typeof clientSecret>> {
    // The end date identifies the secret later, and its random milliseconds distinguish it from one made by a repeated
    // request.
    const validity = validityFor(body.lifetime_days, randomInt(1000));
    const secret = { object_id: at.object_id, name: body.name, expires_at: validity.endDateTime };
    return this.directory.changeApplication(
      caller,
      at,
      { action: 'application.secret_added', details: body, expects: { type: 'secret_added', ...secret } },
      async (connection) => {
        try {
          const added = await new Applications(connection).addPassword(at.object_id, {
            displayName: body.name,
            ...validity,
          });
          return { ...summarizeCredential('client_secret', added), value: added.secretText ?? '' };
        } catch (error) {
          // Try to remove the secret now. The reconciler checks again after Graph has replicated.
          if (error instanceof ConnectorError && error.kind === 'transient')
            await removeUnseenSecret(connection, secret).catch(() => undefined);
          throw error;
        }
      },
    );
  }

  removeSecret(caller: Caller, at: CredentialAddress): Promise<void> {
    const { object_id, key_id } = at;
    return this.directory.changeApplication(
      caller,
      at,
      {
        action: 'application.secret_removed',
        details: { key_id },
        expects: { type: 'credential_removed', object_id, key_id },
      },
      async (connection) => {
        await this.directory.refuseIfRotated(caller, object_id, key_id);
        await new Applications(connection).removePassword(object_id, key_id);
      },
    );
  }

  async addCertificate(
    caller: Caller,
    at: ObjectAddress,
    body: Received<typeof newApplicationCertificate>,
  ): Promise<Returned<typeof applicationCertificate>> {
    const { name } = body;
    const { object_id } = at;
    const read = (): X509Certificate => readPublicCertificate(fileOf(body.certificate));
    // An unreadable file is rejected later, where the rejection is audited.
    const { result: expires_at = '' } = await attempt(async () => read().validToDate.toISOString());
    return this.directory.changeApplication(
      caller,
      at,
      {
        action: 'application.certificate_added',
        details: { name },
        expects: { type: 'certificate_added', object_id, name, expires_at },
      },
      async (connection) => {
        const keys = new ApplicationKeys(connection);
        const key_id = await keys.add(object_id, read(), name, await heldIn(body));
        return { kind: 'certificate', key_id, name, expires_at: await keys.expiryOf(object_id, key_id) };
      },
    );
  }

  removeCertificate(caller: Caller, at: CredentialAddress, proof: Proof): Promise<void> {
    const { object_id, key_id } = at;
    return this.directory.changeApplication(
      caller,
      at,
      {
        action: 'application.certificate_removed',
        details: { key_id },
        expects: { type: 'credential_removed', object_id, key_id },
      },
      async (connection) => {
        await this.directory.refuseIfRotated(caller, object_id, key_id);
        await new ApplicationKeys(connection).remove(object_id, key_id, await heldIn(proof));
      },
    );
  }
}
