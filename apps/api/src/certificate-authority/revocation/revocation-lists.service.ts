import type { Finding, RevocationList } from '@keyturn/connectors';
import { DAY_MS, type Returned, type revocationListStatus } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { IsNull, LessThan } from 'typeorm';
import { Audit } from '../../audit/index.ts';
import { Jobs } from '../../background/index.ts';
import { Notifications } from '../../notifications/index.ts';
import { attempt, Database, Locks, Problem, systemActor, type Transaction } from '../../platform/index.ts';
import { Authority, Serial } from '../certificate.entity.ts';
import { CertificateSigning } from '../signing.service.ts';

export const PUBLISH_JOB = 'publish revocation list';

/** A list is signed daily, so a Key Vault can be down for six days before clients reject it. */
const LIFETIME_MS = 7 * DAY_MS;
const SIGN_EVERY_MS = DAY_MS;
const FIRST_RETRY_MS = 30_000;

export type ListStatus = Returned<typeof revocationListStatus>;

/** RFC 5280 requires an entry in at least one list after the certificate expires, so it stays for a list's lifetime. */
const ENTRIES = `
  SELECT serial_number, revoked_at, reason FROM certificate_serials
  WHERE authority_id = $1 AND revoked_at IS NOT NULL AND (expires_at > $2 OR revoked_at > $2) ORDER BY revoked_at, id`;

/** A revocation that was stored while the list was being signed keeps the list due. */
const STORE = `
  UPDATE certificate_authorities
  SET crl = $2, crl_number = $3, crl_next_update = $4, crl_finding = NULL,
      crl_due_at = CASE WHEN unpublished_changes = $5 THEN $6 ELSE now() END, unpublished_changes = unpublished_changes - $5
  WHERE id = $1`;

const isCurrent = ({ unpublished_changes, crl_next_update }: Authority): boolean =>
  unpublished_changes === 0 && Number(crl_next_update) - Date.now() > LIFETIME_MS - SIGN_EVERY_MS / 2;

/** Signs each CA's certificate revocation list (CRL) in advance, and serves the stored copy. */
@Injectable()
export class RevocationLists {
  constructor(
    private readonly database: Database,
    private readonly locks: Locks,
    private readonly jobs: Jobs,
    private readonly signing: CertificateSigning,
    private readonly notifications: Notifications,
    private readonly audit: Audit,
  ) {
    jobs.handle(PUBLISH_JOB, (organizationId, id) => this.publish(organizationId, id));
  }

  statusOf(authority: Authority): ListStatus {
    const { crl_number, crl_next_update: next_update, unpublished_changes, crl_finding: finding } = authority;
    const number = crl_number === null ? null : Number(crl_number);
    return {
      url: this.signing.crlUrl(authority),
      number,
      next_update,
      pending: unpublished_changes > 0,
      finding,
    };
  }

  /** For anonymous requests, so it never signs. */
  async read(organizationId: string, id: string): Promise<Buffer> {
    const [found] = await this.database.transaction(organizationId, (tx) =>
      tx.query<{ crl: Buffer | null }>('SELECT crl FROM certificate_authorities WHERE id = $1', [id]),
    );
    if (!found) throw Problem.notFound('certificate revocation list');
    if (found.crl) return found.crl;
    throw new Problem(503, 'crl_unavailable', 'The certificate revocation list has not been signed yet.', {
      headers: { 'retry-after': '60' },
    });
  }

  /** Call it in the transaction that revokes, so that a new list is signed even if this process dies. */
  async markOutdated(tx: Transaction, id: string): Promise<void> {
    await tx.query(
      'UPDATE certificate_authorities SET unpublished_changes = unpublished_changes + 1, crl_due_at = now() WHERE id = $1',
      [id],
    );
    await this.jobs.enqueue(tx, PUBLISH_JOB, id, new Date(Date.now() + FIRST_RETRY_MS));
  }

  /** Signs a new list unless the stored one is current. A failure is shown on the CA, and the sweep retries it. */
  publish(organizationId: string, id: string, { evenIfCurrent = false } = {}): Promise<void> {
    return this.locks.hold(`revocation list ${id}`, async () => {
      // Read before the entries, so that the count of changes never includes one that the entries lack.
      const authority = await this.database.transaction(organizationId, (tx) =>
        tx.manager.findOneBy(Authority, { id }),
      );
      if (!authority || (isCurrent(authority) && !evenIfCurrent)) return;
      const [finding] = (await attempt(() => this.#sign(authority))).findings;
      if (finding)
        await this.database.transaction(organizationId, (tx) => this.#report(tx, authority, finding));
    });
  }

  async #sign(authority: Authority): Promise<void> {
    const { organization_id, id, name, crl_number, unpublished_changes } = authority;
    const now = Date.now();
    const entries = await this.database.transaction(organization_id, (tx) =>
      tx.query<RevocationList['entries'][number]>(ENTRIES, [id, new Date(now - LIFETIME_MS)]),
    );
    // Based on the time, so that it also increases after a restore from an older backup.
    const number = Math.max(Number(crl_number) + 1, Math.floor(now / 1000));
    const nextUpdate = new Date(Math.floor(now / 1000) * 1000 + LIFETIME_MS);
    const list = await this.signing.revocationList(authority, { number, nextUpdate, entries });
    await this.database.transaction(organization_id, async (tx) => {
      await tx.query(STORE, [
        id,
        list,
        number,
        nextUpdate,
        unpublished_changes,
        new Date(now + SIGN_EVERY_MS),
      ]);
      await tx.manager.delete(Serial, {
        authority_id: id,
        revoked_at: IsNull(),
        expires_at: LessThan(new Date(now - LIFETIME_MS)),
      });
      if (unpublished_changes === 0) return;
      this.audit.record(tx, systemActor(organization_id), {
        action: 'authority.crl_published',
        target: { type: 'authority', id, name },
        details: { number, entries: entries.length },
      });
    });
  }

  /** Alerts once a day. A first failure of the daily signing is not worth an alert, but one that delays a revocation is. */
  async #report(tx: Transaction, authority: Authority, finding: Finding): Promise<void> {
    const { id, project_id, name, crl_finding, unpublished_changes } = authority;
    await tx.manager.update(Authority, id, { crl_finding: finding });
    if (!crl_finding && unpublished_changes === 0) return;
    await this.notifications.queue(tx, {
      kind: 'rotation_failed',
      key: `${id} revocation list ${new Date().toISOString().slice(0, 10)}`,
      project_id,
      title: `The revocation list (CRL) of the certificate authority ${name} could not be signed`,
      detail: finding,
    });
  }
}
