import { type CertificateFacts, factsOf } from '@keyturn/connectors';
import type { certificate as issued, importedCertificate, Permission, Returned } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { IsNull, Not } from 'typeorm';
import { type Caller, Database, Locks, type Transaction } from '../platform/index.ts';
import { ProjectLookup } from '../projects/index.ts';
import { Certificate } from './certificate.entity.ts';

/** The API has separate routes for each origin, because an imported certificate has no CA. */
export type Origin = 'issued' | 'imported';

export type IssuedView = Returned<typeof issued>;
export type ImportedView = Returned<typeof importedCertificate>;

type SharedView = Certificate & CertificateFacts & Pick<IssuedView, 'export_to' | 'deliver_to'>;

export const withOrigin = (origin: Origin): object => ({
  authority_id: origin === 'issued' ? Not(IsNull()) : IsNull(),
});

export const lockOf = (id: string): string => `certificate ${id}`;

/** Finds certificates for a caller, and converts them for the API. */
@Injectable()
export class CertificateRecords {
  constructor(
    private readonly database: Database,
    private readonly locks: Locks,
    private readonly projects: ProjectLookup,
  ) {}

  async find(caller: Caller, origin: Origin, id: string, permission: Permission): Promise<Certificate> {
    const certificate = await this.database.transaction(caller, (tx) =>
      tx.get(
        Certificate,
        { id, ...withOrigin(origin) },
        `${origin === 'imported' ? 'imported ' : ''}certificate`,
      ),
    );
    caller.require(permission, certificate);
    return certificate;
  }

  /** Runs `work` while nothing else changes, renews or exports the certificate. */
  change<T>(
    caller: Caller,
    origin: Origin,
    id: string,
    work: (certificate: Certificate) => Promise<T>,
  ): Promise<T> {
    return this.locks.holdFor(caller, lockOf(id), async () =>
      work(await this.find(caller, origin, id, 'certificates:write')),
    );
  }

  async showIssued(tx: Transaction, certificate: Certificate): Promise<IssuedView> {
    return { ...(await this.#show(tx, certificate)), authority_id: certificate.authority_id ?? '' };
  }

  async showImported(tx: Transaction, certificate: Certificate): Promise<ImportedView> {
    const { source, source_integration_id: integration_id, chain, sealed_private_key } = certificate;
    return {
      ...(await this.#show(tx, certificate)),
      project: await this.projects.slugOf(tx, certificate.project_id),
      chain: chain ?? '',
      has_private_key: sealed_private_key !== null,
      key_vault: source && integration_id ? { ...source, integration_id } : null,
    };
  }

  async #show(tx: Transaction, certificate: Certificate): Promise<SharedView> {
    const { export_integration_id: integration_id, export_secret_name: secret_name } = certificate;
    const { secret_environment_id: environment_id, certificate_secret, private_key_secret } = certificate;
    const [deliver_to = null] =
      environment_id && certificate_secret
        ? await this.projects.locate(tx, [{ environment_id, certificate_secret, private_key_secret }])
        : [];
    return {
      ...factsOf(certificate.certificate),
      ...certificate,
      export_to: integration_id && secret_name ? { integration_id, secret_name } : null,
      deliver_to,
    };
  }
}
