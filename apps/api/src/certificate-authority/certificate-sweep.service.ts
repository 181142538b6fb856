import { Injectable } from '@nestjs/common';
import { IsNull, LessThan } from 'typeorm';
import { Jobs, Sweeps } from '../background/index.ts';
import { expiryHorizon, Notifications } from '../notifications/index.ts';
import { Database, type Transaction } from '../platform/index.ts';
import { Authority, Certificate } from './certificate.entity.ts';
import { REFRESH_JOB } from './imports/vault-sources.service.ts';
import { RENEW_JOB } from './renewals.service.ts';
import { PUBLISH_JOB } from './revocation/revocation-lists.service.ts';

const RENEWAL_DUE = 'renew_at <= now() AND (auto_renew OR revoked_at IS NOT NULL)';
const CRL_DUE = "crl_due_at <= now() AND status = 'active' AND expires_at > now()";
const EXPIRING = "expires_at BETWEEN now() AND now() + interval '30 days'";

const DUE = `
  SELECT FROM certificates WHERE (${RENEWAL_DUE}) OR refresh_at <= now() OR (${EXPIRING})
  UNION ALL SELECT FROM certificate_authorities WHERE (${CRL_DUE}) OR (${EXPIRING})`;

/** Postpones each due row instead of clearing it, so that a later sweep retries a job that failed. */
const CLAIM = `
  WITH renewals AS (UPDATE certificates SET renew_at = now() + interval '1 hour' WHERE ${RENEWAL_DUE} RETURNING id),
       refreshes AS (UPDATE certificates SET refresh_at = now() + interval '1 hour' WHERE refresh_at <= now() RETURNING id),
       lists AS (UPDATE certificate_authorities SET crl_due_at = now() + interval '5 minutes' WHERE ${CRL_DUE} RETURNING id)
  SELECT '${RENEW_JOB}' AS job, id FROM renewals
  UNION ALL SELECT '${REFRESH_JOB}', id FROM refreshes
  UNION ALL SELECT '${PUBLISH_JOB}', id FROM lists`;

/** A Key Vault certificate is in the inventory too. This is the key of the inventory's warning, so only one is sent. */
const warningKeyOf = ({ id, project_id, expires_at, source }: Certificate): string =>
  source
    ? `${project_id} ${expires_at.toISOString()} ${source.vault_url} certificates/${source.name}`
    : `${id} ${expires_at.toISOString()}`;

/** Starts the renewals, Key Vault checks and revocation lists that are due, and warns of expiries. */
@Injectable()
export class CertificateSweep {
  constructor(
    private readonly notifications: Notifications,
    database: Database,
    jobs: Jobs,
    sweeps: Sweeps,
  ) {
    sweeps.every(
      600_000,
      'certificates',
      ({ id: organizationId }) =>
        database.transaction(organizationId, async (tx) => {
          for (const { job, id } of await tx.query<{ job: string; id: string }>(CLAIM))
            await jobs.enqueue(tx, job, id);
          await this.#warn(tx);
        }),
      DUE,
    );
  }

  /** No warning is sent for a certificate that is revoked, or that will be renewed in time. */
  async #warn(tx: Transaction): Promise<void> {
    const soon = { expires_at: LessThan(expiryHorizon()) };
    for (const certificate of await tx.manager.findBy(Certificate, { ...soon, revoked_at: IsNull() })) {
      const { project_id, authority_id, common_name, expires_at, auto_renew, renew_at, finding } =
        certificate;
      if (auto_renew && renew_at && !finding) continue;
      await this.notifications.warnOfExpiry(tx, expires_at, {
        key: warningKeyOf(certificate),
        project_id,
        subject: `The ${authority_id ? '' : 'imported '}certificate ${common_name}`,
      });
    }
    for (const { id, project_id, name, expires_at } of await tx.manager.findBy(Authority, soon)) {
      if (!expires_at) continue;
      await this.notifications.warnOfExpiry(tx, expires_at, {
        key: `${id} ${expires_at.toISOString()}`,
        project_id,
        subject: `The certificate authority ${name}`,
      });
    }
  }
}
