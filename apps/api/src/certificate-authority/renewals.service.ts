import { Injectable } from '@nestjs/common';
import { LessThan } from 'typeorm';
import { Audit } from '../audit/index.ts';
import { Jobs, Sweeps } from '../background/index.ts';
import { expiryHorizon, Notifications } from '../notifications/index.ts';
import { attempt, type Actor, Database, Locks, systemActor, type Transaction } from '../platform/index.ts';
import { CertificateBundles } from './bundles.service.ts';
import { asTarget, Authority, Certificate } from './certificate.entity.ts';
import { ExportWorkflow } from './export.workflow.ts';
import { CertificateSigning } from './signing.service.ts';

const JOB = 'renew certificate';

@Injectable()
export class CertificateRenewals {
  constructor(
    private readonly database: Database,
    private readonly locks: Locks,
    private readonly jobs: Jobs,
    private readonly signing: CertificateSigning,
    private readonly bundles: CertificateBundles,
    private readonly exporting: ExportWorkflow,
    private readonly notifications: Notifications,
    private readonly audit: Audit,
    sweeps: Sweeps,
  ) {
    jobs.handle(JOB, (organizationId, id) => this.#renewUnattended(systemActor(organizationId), id));
    sweeps.every(600_000, 'certificates', ({ id }) =>
      database.transaction(id, async (tx) => {
        await this.#enqueueDue(tx);
        await this.#warn(tx);
      }),
    );
  }

  renew(actor: Actor, id: string): Promise<Certificate> {
    return this.locks.holdFor(actor, `certificate ${id}`, async () => {
      const [certificate, authority] = await this.database.transaction(actor, async (tx) => {
        const found = await tx.get(Certificate, { id }, 'certificate');
        return [found, await tx.get(Authority, { id: found.authority_id }, 'authority')] as const;
      });
      const signed = await this.signing.leaf(authority, certificate);
      return this.database.transaction(actor, async (tx) => {
        const version = certificate.version + 1;
        await tx.update(Certificate, certificate, {
          ...(await this.bundles.seal(tx, id, signed)),
          version,
          finding: null,
        });
        await this.exporting.start(tx, certificate);
        this.audit.record(tx, actor, {
          action: 'certificate.renewed',
          target: asTarget(certificate),
          details: { version },
        });
        return certificate;
      });
    });
  }

  /** The claim lasts an hour, after which a renewal that failed is tried again. */
  async #enqueueDue(tx: Transaction): Promise<void> {
    const due = await tx.query<{ id: string }>(
      "UPDATE certificates SET renew_at = now() + interval '1 hour' WHERE auto_renew AND renew_at <= now() RETURNING id",
    );
    for (const { id } of due) await this.jobs.enqueue(tx, JOB, id);
  }

  async #renewUnattended(actor: Actor, id: string): Promise<void> {
    const [finding] = (await attempt(() => this.renew(actor, id))).findings;
    if (!finding) return;
    await this.database.transaction(actor, async (tx) => {
      const certificate = await tx.manager.findOneBy(Certificate, { id });
      if (!certificate) return;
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

  /** No warning is sent for a certificate that will be renewed in time. */
  async #warn(tx: Transaction): Promise<void> {
    const soon = { expires_at: LessThan(expiryHorizon()) };
    const certificates = (await tx.manager.findBy(Certificate, soon)).filter(
      ({ auto_renew, renew_at, finding }) => !auto_renew || !renew_at || finding,
    );
    const expiring = [
      ...certificates.map((row) => ({ row, subject: `The certificate ${row.common_name}` })),
      ...(await tx.manager.findBy(Authority, soon)).map((row) => ({
        row,
        subject: `The certificate authority ${row.name}`,
      })),
    ];
    for (const {
      row: { id, project_id, expires_at },
      subject,
    } of expiring) {
      if (expires_at)
        await this.notifications.warnOfExpiry(tx, expires_at, {
          key: `${id} ${expires_at.toISOString()}`,
          project_id,
          subject,
        });
    }
  }
}
