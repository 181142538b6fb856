import {
  ApplicationKeys,
  Applications,
  type ClientCertificate,
  ConnectorError,
  fileOf,
  loadCertificate,
  readPublicCertificate,
  summarizeCredential,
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
import type { Caller } from '../platform/index.ts';
import { Directory, type ObjectAddress } from './directory.service.ts';

const DAY_MS = 86_400_000;

type CredentialAddress = ObjectAddress & { key_id: string };
type Proof = Received<typeof possessionProof>;

const heldIn = async ({
  proof_certificate,
  proof_password,
}: Proof): Promise<ClientCertificate | undefined> =>
  proof_certificate ? loadCertificate(fileOf(proof_certificate), proof_password) : undefined;

/** If the reply was lost, the secret may exist with a value that nobody has. Its name and end date identify it. */
async function removeUnseen(
  applications: Applications,
  objectId: string,
  name: string,
  end: Date,
): Promise<void> {
  const { passwordCredentials = [] } = await applications.get(objectId);
  for (const { keyId, displayName, endDateTime } of passwordCredentials) {
    if (keyId && displayName === name && Date.parse(endDateTime ?? '') === end.getTime())
      await applications.removePassword(objectId, keyId);
  }
}

/** An application's secrets and certificates, changed by hand. */
@Injectable()
export class ApplicationCredentials {
  constructor(private readonly directory: Directory) {}

  addSecret(
    caller: Caller,
    at: ObjectAddress,
    body: Received<typeof newClientSecret>,
  ): Promise<Returned<typeof clientSecret>> {
    return this.directory.changeApplication(
      caller,
      at,
      { action: 'application.secret_added', details: body },
      async (connection) => {
        const applications = new Applications(connection);
        const end = new Date(Date.now() + body.lifetime_days * DAY_MS);
        try {
          const added = await applications.addPassword(at.object_id, {
            displayName: body.name,
            endDateTime: end.toISOString(),
          });
          return { ...summarizeCredential('client_secret', added), value: added.secretText ?? '' };
        } catch (error) {
          if (error instanceof ConnectorError && error.kind === 'transient')
            await removeUnseen(applications, at.object_id, body.name, end);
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
      { action: 'application.secret_removed', details: { key_id } },
      async (connection) => {
        await this.directory.refuseIfRotated(caller, object_id, key_id);
        await new Applications(connection).removePassword(object_id, key_id);
      },
    );
  }

  addCertificate(
    caller: Caller,
    at: ObjectAddress,
    body: Received<typeof newApplicationCertificate>,
  ): Promise<Returned<typeof applicationCertificate>> {
    const { name } = body;
    return this.directory.changeApplication(
      caller,
      at,
      { action: 'application.certificate_added', details: { name } },
      async (connection) => {
        const certificate = readPublicCertificate(fileOf(body.certificate));
        const key_id = await new ApplicationKeys(connection).add(
          at.object_id,
          certificate,
          name,
          await heldIn(body),
        );
        return { kind: 'certificate', key_id, name, expires_at: certificate.validToDate };
      },
    );
  }

  removeCertificate(caller: Caller, at: CredentialAddress, proof: Proof): Promise<void> {
    const { object_id, key_id } = at;
    return this.directory.changeApplication(
      caller,
      at,
      { action: 'application.certificate_removed', details: { key_id } },
      async (connection) => {
        await this.directory.refuseIfRotated(caller, object_id, key_id);
        await new ApplicationKeys(connection).remove(object_id, key_id, await heldIn(proof));
      },
    );
  }
}
