import { ConnectorError, Mailer } from '@keyturn/connectors';
import type { NoticeKind, Page, PageQuery } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.ts';
import { Jobs, Sweeps } from '../background/index.ts';
import { organizationOf } from '../organizations/index.ts';
import { type Caller, Database, paginate, Problem, Settings, type Transaction } from '../platform/index.ts';
import { compose } from './compose.ts';
import { Mail } from './mail.entity.ts';
import type { NoticeContent } from './notifications.service.ts';
import { Recipients } from './recipients.service.ts';

const JOB = 'send mail';
/** Exchange allows a mailbox four requests at once. */
const MAILS_AT_ONCE = 4;
const GIVE_UP_AFTER_MS = 3 * 86_400_000;

const retryDelayMs = (attempts: number, { retryAfterMs = 0 }: ConnectorError): number =>
  Math.max(retryAfterMs, Math.min(1000 * 2 ** (attempts - 1), 3_600_000));

/** Gathers notices into digests and sends each at least once. */
@Injectable()
export class MailOutbox {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly jobs: Jobs,
    private readonly recipients: Recipients,
    private readonly audit: Audit,
    sweeps: Sweeps,
  ) {
    jobs.handle(JOB, (organizationId, id) => this.#send(organizationId, id));
    sweeps.every(3_600_000, 'old mail', ({ id }) => database.transaction(id, (tx) => this.#forgetOld(tx)));
    if (!settings.mail) return;
    const { digestSeconds } = settings.mail;
    sweeps.every(Math.min(digestSeconds || 0.5, 15) * 1000, 'mail', ({ id }) =>
      database.transaction(id, async (tx) => {
        await this.#digest(tx, digestSeconds);
        await this.#enqueueDue(tx);
      }),
    );
  }

  list(caller: Caller, query: PageQuery): Promise<Page<Mail>> {
    return this.database.transaction(caller, (tx) =>
      paginate(tx.manager.createQueryBuilder(Mail, 'mail'), query, 'id', 'DESC'),
    );
  }

  /** Sends a test email to the caller immediately. */
  async sendTest(caller: Caller): Promise<void> {
    const { email } = caller.identity.principal;
    if (!this.settings.mail)
      throw Problem.conflict('mail_disabled', 'Email is disabled.', 'Set O365_EMAIL_ENABLED=true.');
    if (!email) throw Problem.conflict('no_email_address', 'Keyturn has no email address for your account.');
    await this.database.transaction(caller, async (tx) => {
      const { id } = await this.#add(tx, email, [
        { title: 'Mail from Keyturn reaches you', path: '/notifications' },
      ]);
      await this.#enqueueDue(tx);
      this.audit.record(tx, caller, { action: 'mail.tested', target: { type: 'mail', id, name: email } });
    });
  }

  #add(tx: Transaction, address: string, notices: NoticeContent[]): Promise<Mail> {
    return tx.insert(Mail, {
      address,
      notices,
      status: 'waiting',
      attempts: 0,
      finding: null,
      due_at: new Date(0),
    });
  }

  /**
   * Sends all notices together once the oldest has waited long enough. Notices that accumulated while email was
   * disabled are dropped.
   */
  async #digest(tx: Transaction, waitSeconds: number): Promise<void> {
    const notices = await tx.query<{ kind: NoticeKind; project_id: string | null; content: NoticeContent }>(
      `WITH taken AS (
         UPDATE notices SET digested_at = now() WHERE digested_at IS NULL AND EXISTS (
           SELECT FROM notices WHERE digested_at IS NULL AND created_at <= now() - make_interval(secs => $1))
         RETURNING *)
       SELECT * FROM taken WHERE created_at > now() - interval '3 days' ORDER BY kind = 'rotation_completed', id`,
      [waitSeconds],
    );
    if (notices.length === 0) return;
    const audienceOf = await this.recipients.audience(tx);
    for (const address of new Set(notices.flatMap(audienceOf))) {
      const wanted = notices.filter((notice) => audienceOf(notice).includes(address));
      // Two projects can warn of the same credential.
      const distinct = new Map(wanted.map(({ content }) => [JSON.stringify(content), content]));
      await this.#add(tx, address, [...distinct.values()]);
    }
  }

  /** The claim expires, so another replica sends the email if this process dies. */
  async #enqueueDue(tx: Transaction): Promise<void> {
    const due = await tx.query<{ id: string }>(
      `UPDATE mails SET due_at = now() + interval '5 minutes', attempts = attempts + 1 WHERE id = ANY(ARRAY(
         SELECT id FROM mails WHERE status = 'waiting' AND due_at <= now() ORDER BY due_at LIMIT $1 FOR UPDATE SKIP LOCKED))
       RETURNING id`,
      [MAILS_AT_ONCE],
    );
    for (const { id } of due) await this.jobs.enqueue(tx, JOB, id);
  }

  async #send(organizationId: string, id: string): Promise<void> {
    const { cloud, mail: settings, publicOrigin } = this.settings;
    const [mail, organization] = await this.database.transaction(
      organizationId,
      async (tx) =>
        [await tx.manager.findOneBy(Mail, { id, status: 'waiting' }), await organizationOf(tx)] as const,
    );
    if (!mail || !settings) return;

    let outcome: Partial<Mail> = { status: 'sent', finding: null };
    try {
      await new Mailer(cloud, settings.account).send({
        to: [mail.address],
        ...compose(organization.name, mail.notices, publicOrigin),
      });
    } catch (error) {
      if (!(error instanceof ConnectorError)) throw error;
      // Retry rejections too: the doctor shows the cause, and the warnings should arrive once it is fixed.
      const status = Date.now() - mail.created_at.getTime() > GIVE_UP_AFTER_MS ? 'failed' : 'waiting';
      outcome = {
        status,
        finding: error.finding,
        due_at: new Date(Date.now() + retryDelayMs(mail.attempts, error)),
      };
    }
    await this.database.transaction(organizationId, (tx) => tx.update(Mail, mail, outcome));
  }

  async #forgetOld(tx: Transaction): Promise<void> {
    for (const table of ['notices', 'mails'])
      await tx.query(`DELETE FROM ${table} WHERE created_at < now() - interval '90 days'`);
  }
}
