import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.ts';
import { Jobs } from '../background/index.ts';
import { Notifications } from '../notifications/index.ts';
import {
  attempt,
  type Actor,
  Database,
  Locks,
  Problem,
  systemActor,
  type Transaction,
} from '../platform/index.ts';
import { CertificateBundles } from './bundles.service.ts';
import { asTarget, Authority, Certificate } from './certificate.entity.ts';
import { CertificateDelivery } from './delivery/certificate-delivery.service.ts';
import { lockOf } from './records.service.ts';
import { recordSerials, reusesCompromisedKey } from './revocation/serials.ts';
import { CertificateSigning } from './signing.service.ts';

export const RENEW_JOB = 'renew certificate';

/** Revoked, with no replacement requested. */
const isWithdrawn = ({ revoked_at, renew_at }: Certificate): boolean =>
  revoked_at !== null && renew_at === null;

async function requireRenewable(tx: Transaction, certificate: Certificate): Promise<void> {
  const { common_name } = certificate;
  if (await reusesCompromisedKey(tx, certificate)) {
    throw Problem.conflict(
      'certificate_revoked',
      `The key of ${common_name} came from a signing request (CSR), so a renewal would have the same compromised key as a revoked version.`,
      'Revoke the certificate, and issue a new one from a CSR with a new key.',
    );
  }
  if (!isWithdrawn(certificate)) return;
  throw Problem.conflict(
    'certificate_revoked',
    `The certificate ${common_name} is revoked.`,
    'Revoke it again with replace=true to get a new version, or issue a new certificate.',
  );
}

@Injectable()
export class CertificateRenewals {
  constructor(
    private readonly database: Database,
    private readonly locks: Locks,
    private readonly signing: CertificateSigning,
    private readonly bundles: CertificateBundles,
    private readonly delivery: CertificateDelivery,
    private readonly notifications: Notifications,
    private readonly audit: Audit,
    jobs: Jobs,
  ) {
    jobs.handle(RENEW_JOB, (organizationId, id) => this.renewOrReport(systemActor(organizationId), id));
  }

  renew(actor: Actor, id: string): Promise<Certificate> {
    return this.locks.holdFor(actor, lockOf(id), async () => {
      const [subject, authority] = await this.database.transaction(actor, async (tx) => {
        const found = await tx.get(Certificate, { id }, 'certificate');
        await requireRenewable(tx, found);
        return [found, await tx.get(Authority, { id: found.authority_id ?? '' }, 'authority')] as const;
      });
      const signed = await this.signing.leaf(authority, subject);
      return this.database.transaction(actor, async (tx) => {
        const certificate = await tx.get(Certificate, { id }, 'certificate', { forUpdate: true });
        const version = certificate.version + 1;
        await recordSerials(tx, 'id', id);
        await tx.update(Certificate, certificate, {
          ...(await this.bundles.seal(tx, id, signed)),
          version,
          finding: null,
          revoked_at: null,
          revocation_reason: null,
        });
        const [serial_number] = await recordSerials(tx, 'id', id);
        await this.delivery.deliver(tx, certificate);
        this.audit.record(tx, actor, {
          action: 'certificate.renewed',
          target: asTarget(certificate),
          details: { version, serial_number },
        });
        return certificate;
      });
    });
  }

  /** A failure is shown on the certificate and sent as an alert. The sweep retries it. */
  async renewOrReport(actor: Actor, id: string): Promise<void> {
    const [finding] = (await attempt(() => this.renew(actor, id))).findings;
    if (!finding) return;
    await this.database.transaction(actor, async (tx) => {
      const certificate = await tx.manager.findOneBy(Certificate, { id });
      if (!certificate || isWithdrawn(certificate)) return;
      const { project_id, common_name, version } = await tx.update(Certificate, certificate, { finding });
      const title = `The certificate ${common_name} could not be renewed`;
      await this.notifications.queue(tx, {
        kind: 'rotation_failed',
        key: `${id} ${version}`,
        project_id,
        title,
        detail: finding,
      });
    });
  }
}
