import type { NoticeKind } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { newId, type Transaction } from '../platform/index.ts';

/** Plain text, which is escaped on its way into a mail. It must hold no secret. */
export interface NoticeContent {
  /** One line that stands alone, such as "The rotation payments-api failed". */
  title: string;
  /** A finding fits here. */
  detail?: { message: string; fix?: string };
  /** The console's page for it, such as `/rotations/ID`. */
  path?: string;
}

export interface Notice extends NoticeContent {
  kind: NoticeKind;
  /** Names the event, such as by its operation's id. A second notice of one kind and key is dropped. */
  key: string;
  project_id?: string | null;
}

/** How other features tell people what happened. */
@Injectable()
export class Notifications {
  /** The notice commits or rolls back with `tx`, and is mailed later, in a digest with its neighbours. */
  async queue(tx: Transaction, { kind, key, project_id = null, title, detail, path }: Notice): Promise<void> {
    await tx.query(
      'INSERT INTO notices (id, kind, key, project_id, content) VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING',
      [newId(), kind, key, project_id, JSON.stringify({ title, detail, path })],
    );
  }
}
