import type { certificateChanges, Received } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.ts';
import { type Caller, Database } from '../platform/index.ts';
import { type Bundle, CertificateBundles } from './bundles.service.ts';
import { asTarget, Certificate } from './certificate.entity.ts';
import { CertificateDelivery } from './delivery/certificate-delivery.service.ts';
import { KeyAccess } from './delivery/key-access.service.ts';
import { CertificateRecords, type Origin } from './records.service.ts';
import { recordSerials } from './revocation/serials.ts';

/** The requests that are the same for issued and imported certificates. */
@Injectable()
export class CertificateActions {
  constructor(
    private readonly database: Database,
    private readonly records: CertificateRecords,
    private readonly bundles: CertificateBundles,
    private readonly keyAccess: KeyAccess,
    private readonly delivery: CertificateDelivery,
    private readonly audit: Audit,
  ) {}

  async reveal(caller: Caller, origin: Origin, id: string): Promise<Bundle> {
    const certificate = await this.records.find(caller, origin, id, 'certificates:issue');
    await this.keyAccess.require(caller, certificate);
    return this.database.transaction(caller, (tx) => {
      this.audit.record(tx, caller, {
        action: 'certificate.revealed',
        target: asTarget(certificate),
        details: { version: certificate.version },
      });
      return this.bundles.open(tx, certificate);
    });
  }

  update(
    caller: Caller,
    origin: Origin,
    id: string,
    changes: Received<typeof certificateChanges>,
  ): Promise<Certificate> {
    return this.records.change(caller, origin, id, async (before) => {
      await this.delivery.check(caller, before, changes);
      return this.database.transaction(caller, async (tx) => {
        const certificate = await tx.get(Certificate, { id }, 'certificate');
        await tx.update(Certificate, certificate, { auto_renew: changes.auto_renew });
        await this.delivery.set(tx, caller, certificate, changes);
        this.audit.record(tx, caller, {
          action: 'certificate.updated',
          target: asTarget(certificate),
          details: changes,
        });
        return certificate;
      });
    });
  }

  /** It does not revoke the certificate, or remove what was delivered. */
  delete(caller: Caller, origin: Origin, id: string): Promise<void> {
    return this.records.change(caller, origin, id, (certificate) =>
      this.database.transaction(caller, async (tx) => {
        await recordSerials(tx, 'id', id);
        await tx.manager.delete(Certificate, id);
        this.audit.record(tx, caller, { action: 'certificate.deleted', target: asTarget(certificate) });
      }),
    );
  }
}
