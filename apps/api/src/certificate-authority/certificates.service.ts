import type {
  certificate as certificateSchema,
  certificateChanges,
  newCertificate,
  Page,
  PageQuery,
  Permission,
  Received,
  Returned,
} from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.ts';
import {
  type Caller,
  Database,
  Locks,
  newId,
  paginate,
  Problem,
  type ProjectPlace,
  type Transaction,
  unlessViolating,
} from '../platform/index.ts';
import { CertificateAuthorities } from './authorities.service.ts';
import { type Bundle, CertificateBundles } from './bundles.service.ts';
import { asTarget, Authority, Certificate } from './certificate.entity.ts';
import { ExportNames } from './export-names.service.ts';
import { ExportWorkflow } from './export.workflow.ts';
import { CertificateRenewals } from './renewals.service.ts';
import { CertificateSigning } from './signing.service.ts';
import { subjectOf } from './subject.ts';

type Shown = Returned<typeof certificateSchema>;
type Destination = Pick<Certificate, 'export_integration_id' | 'export_secret_name' | 'exported_version'>;

const EXPORT_TAKEN = {
  certificates_export: Problem.conflict('export_taken', 'Another certificate is exported to that secret.'),
};

function show(certificate: Certificate): Shown {
  const { export_integration_id: integration_id, export_secret_name: secret_name } = certificate;
  return {
    ...certificate,
    export_to: integration_id && secret_name ? { integration_id, secret_name } : null,
  };
}

@Injectable()
export class Certificates {
  constructor(
    private readonly exportNames: ExportNames,
    private readonly database: Database,
    private readonly locks: Locks,
    private readonly authorities: CertificateAuthorities,
    private readonly signing: CertificateSigning,
    private readonly bundles: CertificateBundles,
    private readonly renewals: CertificateRenewals,
    private readonly exporting: ExportWorkflow,
    private readonly audit: Audit,
  ) {}

  async list(caller: Caller, { project_id }: ProjectPlace, query: PageQuery): Promise<Page<Shown>> {
    const page = await this.database.transaction(caller, (tx) =>
      paginate(
        tx.manager.createQueryBuilder(Certificate, 'certificate').where({ project_id }),
        query,
        'id',
        'DESC',
      ),
    );
    return { ...page, data: page.data.map(show) };
  }

  async get(caller: Caller, id: string): Promise<Shown> {
    return show(
      await this.database.transaction(caller, (tx) => this.#find(tx, caller, id, 'certificates:read')),
    );
  }

  /** Signing changes nothing in Key Vault, and the certificate is returned only after it is stored. */
  async issue(
    caller: Caller,
    authority_id: string,
    request: Received<typeof newCertificate>,
  ): Promise<Shown & Bundle> {
    const authority = await this.authorities.get(caller, authority_id, 'certificates:issue');
    const { project_id } = authority;
    const { lifetime_days, auto_renew } = request;
    const subject = { ...(await subjectOf(request)), usages: [...new Set(request.usages)], lifetime_days };
    const signed = await this.signing.leaf(authority, subject);

    return this.database.transaction(caller, async (tx) => {
      await tx.get(Authority, { id: authority_id, status: 'active' }, 'authority', { forUpdate: true });
      const id = newId();
      const stored = {
        ...subject,
        ...(await this.bundles.seal(tx, id, signed)),
        ...(await this.#destination(tx, caller, project_id, request.export_to)),
      };
      const certificate = await unlessViolating(
        EXPORT_TAKEN,
        tx.insert(Certificate, {
          id,
          project_id,
          authority_id,
          auto_renew,
          version: 1,
          finding: null,
          ...stored,
        }),
      );
      if (certificate.export_secret_name) await this.exportNames.requireUnshared(tx, certificate.id);
      await this.exporting.start(tx, certificate);
      this.audit.record(tx, caller, {
        action: 'certificate.issued',
        target: asTarget(certificate),
        details: { names: subject.names, authority: authority.name },
      });
      return { ...show(certificate), ...(await this.bundles.open(tx, certificate)) };
    });
  }

  async renew(caller: Caller, id: string): Promise<Shown> {
    await this.database.transaction(caller, (tx) => this.#find(tx, caller, id, 'certificates:issue'));
    return show(await this.renewals.renew(caller, id));
  }

  reveal(caller: Caller, id: string): Promise<Bundle> {
    return this.database.transaction(caller, async (tx) => {
      const certificate = await this.#find(tx, caller, id, 'certificates:issue');
      this.audit.record(tx, caller, {
        action: 'certificate.revealed',
        target: asTarget(certificate),
        details: { version: certificate.version },
      });
      return this.bundles.open(tx, certificate);
    });
  }

  update(caller: Caller, id: string, changes: Received<typeof certificateChanges>): Promise<Shown> {
    const { auto_renew, export_to } = changes;
    return this.#change(caller, id, async (tx, certificate) => {
      await tx.update(Certificate, certificate, { auto_renew });
      if (export_to !== undefined) {
        const destination = await this.#destination(tx, caller, certificate.project_id, export_to);
        await unlessViolating(
          EXPORT_TAKEN,
          tx.update(Certificate, certificate, { ...destination, finding: null }),
        );
        if (certificate.export_secret_name) await this.exportNames.requireUnshared(tx, certificate.id);
        await this.exporting.start(tx, certificate);
      }
      this.audit.record(tx, caller, {
        action: 'certificate.updated',
        target: asTarget(certificate),
        details: changes,
      });
      return show(certificate);
    });
  }

  /** Stops renewals. It does not revoke the certificate or remove an export from Key Vault. */
  delete(caller: Caller, id: string): Promise<void> {
    return this.#change(caller, id, async (tx, certificate) => {
      await tx.manager.delete(Certificate, id);
      this.audit.record(tx, caller, { action: 'certificate.deleted', target: asTarget(certificate) });
    });
  }

  #change<T>(
    caller: Caller,
    id: string,
    change: (tx: Transaction, certificate: Certificate) => Promise<T>,
  ): Promise<T> {
    return this.locks.holdFor(caller, `certificate ${id}`, () =>
      this.database.transaction(caller, async (tx) =>
        change(tx, await this.#find(tx, caller, id, 'certificates:write')),
      ),
    );
  }

  async #find(tx: Transaction, caller: Caller, id: string, permission: Permission): Promise<Certificate> {
    const certificate = await tx.get(Certificate, { id }, 'certificate');
    caller.require(permission, certificate);
    return certificate;
  }

  /** An export discloses the private key, and overwrites a Key Vault secret with the integration's identity. */
  async #destination(
    tx: Transaction,
    caller: Caller,
    project_id: string,
    to: Received<typeof newCertificate>['export_to'],
  ): Promise<Destination> {
    if (to) {
      caller.require('certificates:write', { project_id });
      caller.require('certificates:issue', { project_id });
      await this.signing.vault(tx, project_id, to.integration_id);
    }
    return {
      export_integration_id: to?.integration_id ?? null,
      export_secret_name: to?.secret_name ?? null,
      exported_version: null,
    };
  }
}
