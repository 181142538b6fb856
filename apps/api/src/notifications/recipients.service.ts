import {
  type mailSettings,
  MAX_RECIPIENTS,
  type newRecipient,
  type NoticeKind,
  type Received,
  type recipient,
  type Returned,
} from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.ts';
import {
  type Caller,
  Database,
  Problem,
  Settings,
  type Transaction,
  unlessViolating,
} from '../platform/index.ts';
import { ProjectLookup } from '../projects/index.ts';
import { Recipient } from './mail.entity.ts';

interface Subject {
  kind: NoticeKind;
  project_id: string | null;
}

/** Manages who receives which notifications. */
@Injectable()
export class Recipients {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly projectLookup: ProjectLookup,
    private readonly audit: Audit,
  ) {}

  /**
   * A notice's recipients. Admins get warnings that no recipient subscribes to, and everything until a recipient is
   * added.
   */
  async audience(tx: Transaction): Promise<(notice: Subject) => string[]> {
    const named = await tx.manager.find(Recipient);
    const admins = await this.#admins(tx);
    return ({ kind, project_id }) => {
      const wanting = named.filter(
        (wish) => wish.kinds.includes(kind) && (wish.project_id ?? project_id) === project_id,
      );
      const isCovered = wanting.length > 0 || (named.length > 0 && kind === 'rotation_completed');
      return isCovered ? wanting.map(({ address }) => address) : admins;
    };
  }

  show(caller: Caller): Promise<Returned<typeof mailSettings>> {
    return this.database.transaction(caller, async (tx) => ({
      sender: this.settings.mail?.account.sender ?? null,
      recipients: await tx.query<Returned<typeof recipient>>(
        `SELECT recipient.*, project.slug AS project
         FROM mail_recipients recipient LEFT JOIN projects project ON project.id = project_id ORDER BY address`,
      ),
      fallback: await this.#admins(tx),
    }));
  }

  add(
    caller: Caller,
    { address, kinds, project }: Received<typeof newRecipient>,
  ): Promise<Returned<typeof recipient>> {
    return this.database.transaction(caller, async (tx) => {
      await tx.lock('mail recipients');
      if ((await tx.manager.count(Recipient)) >= MAX_RECIPIENTS) {
        throw Problem.conflict(
          'too_many_recipients',
          `An organization has at most ${MAX_RECIPIENTS} recipients.`,
          'Use a distribution list.',
        );
      }
      const project_id = project ? (await this.projectLookup.project(tx, project)).project_id : null;
      const added = await unlessViolating(
        { mail_recipients_once: Problem.conflict('recipient_exists', `${address} is already a recipient.`) },
        tx.insert(Recipient, { address, kinds, project_id }),
      );
      const target = { type: 'recipient', id: added.id, name: address };
      this.audit.record(tx, caller, { action: 'recipient.added', target, details: { kinds, project } });
      return { ...added, project: project ?? null };
    });
  }

  remove(caller: Caller, id: string): Promise<void> {
    return this.database.transaction(caller, async (tx) => {
      const { address } = await tx.get(Recipient, { id }, 'recipient');
      await tx.manager.delete(Recipient, id);
      this.audit.record(tx, caller, {
        action: 'recipient.removed',
        target: { type: 'recipient', id, name: address },
      });
    });
  }

  async #admins(tx: Transaction): Promise<string[]> {
    const admins = await tx.query<{ email: string }>(
      `SELECT DISTINCT lower(email) AS email FROM principals person JOIN held_roles ON principal_id = person.id
       WHERE role = 'admin' AND project_id IS NULL AND email IS NOT NULL ORDER BY 1`,
    );
    return admins.map(({ email }) => email);
  }
}
