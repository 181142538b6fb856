import { GENESIS_HASH } from '@keyturn/crypto';
import { Injectable } from '@nestjs/common';
import { Keys } from '../keys/index.ts';
import { type Actor, Database, type Transaction } from '../platform/index.ts';
import { type AuditEvent, hashOf } from './audit-event.entity.ts';

export interface AuditEntry {
  /** Such as `secret.revealed`: the kind of thing, then what happened to it. */
  action: `${string}.${string}`;
  target: { type: string; id?: string; name: string };
  outcome?: AuditEvent['outcome'];
  /** Never a secret value. */
  details?: Record<string, unknown>;
}

type UnchainedEvent = Omit<AuditEvent, 'sequence' | 'hash'>;

function eventOf(
  actor: Actor,
  { action, target, outcome = 'success', details = {} }: AuditEntry,
): UnchainedEvent {
  return {
    organization_id: actor.organizationId,
    occurred_at: new Date(),
    action,
    outcome,
    actor: { type: actor.type, id: actor.id, name: actor.name },
    target: { type: target.type, id: target.id ?? null, name: target.name },
    details,
    address: actor.address,
    request_id: actor.requestId,
  };
}

/** Writes the audit log: one keyed hash chain for each organization. */
@Injectable()
export class Audit {
  readonly #pending = new WeakMap<Transaction, UnchainedEvent[]>();

  constructor(
    private readonly database: Database,
    private readonly keys: Keys,
  ) {}

  /** The event commits with the change that it describes, or neither does. */
  record(tx: Transaction, actor: Actor, entry: AuditEntry): void {
    const pending = this.#pending.get(tx) ?? [];
    if (pending.length === 0) {
      this.#pending.set(tx, pending);
      // The chain's lock is taken last and held briefly, so it can be no part of a deadlock.
      tx.beforeCommit(() => this.#append(tx, pending));
    }
    pending.push(eventOf(actor, entry));
  }

  /** For what changes nothing in the database, such as a denial. Resolves once the event is durable. */
  recordAlone(actor: Actor, entry: AuditEntry): Promise<void> {
    return this.database.transaction(actor, (tx) => this.#append(tx, [eventOf(actor, entry)]));
  }

  async #append(tx: Transaction, events: UnchainedEvent[]): Promise<void> {
    const key = await this.keys.auditKey(tx);
    await tx.lock('audit chain');
    const [head] = await tx.query<Pick<AuditEvent, 'sequence' | 'hash'>>(
      'SELECT sequence, hash FROM audit_events ORDER BY sequence DESC LIMIT 1',
    );
    let sequence = Number(head?.sequence ?? 0);
    let hash = head?.hash ?? GENESIS_HASH;
    const rows = events.map((unchained) => {
      const event = { ...unchained, sequence: ++sequence };
      hash = hashOf(key, hash, event);
      return { ...event, hash: `\\x${hash.toString('hex')}` };
    });
    await tx.query(
      'INSERT INTO audit_events SELECT * FROM jsonb_populate_recordset(NULL::audit_events, $1)',
      [JSON.stringify(rows)],
    );
  }
}
