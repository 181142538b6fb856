import type { KeyObject } from 'node:crypto';
import { chainHash, GENESIS_HASH } from '@keyturn/crypto';
import type { AuditEvent } from './audit-event.entity.ts';

export type UnchainedEvent = Omit<AuditEvent, 'sequence' | 'occurred_at' | 'hash'>;

/** The newest event of a chain. */
export type Head = Pick<AuditEvent, 'sequence' | 'occurred_at' | 'hash'>;

/** What the next event's hash depends on. */
export type Link = Pick<AuditEvent, 'sequence' | 'hash'>;

export const EMPTY_CHAIN: Head = { sequence: 0, occurred_at: new Date(0), hash: GENESIS_HASH };

export function hashOf(key: KeyObject, previousHash: Buffer, event: Omit<AuditEvent, 'hash'>): Buffer {
  const { organization_id, occurred_at, action, outcome, actor, target, details, address, request_id } =
    event;
  const sequence = Number(event.sequence);
  const fields = {
    organization_id,
    sequence,
    occurred_at,
    action,
    outcome,
    actor,
    target,
    details,
    address,
    request_id,
  };
  return chainHash(key, previousHash, fields);
}

/** Links events to a chain. Returns the new head and the arguments for `append_audit_events`. */
export function extend(key: KeyObject, from: Head, events: UnchainedEvent[]): [Head, unknown[]] {
  // Timestamps never decrease along a chain, even with clock skew between replicas, so a period is a contiguous range.
  const occurred_at = new Date(Math.max(Date.now(), from.occurred_at.getTime()));
  let { sequence, hash } = from;
  const rows = events.map((unchained) => {
    const event = { ...unchained, occurred_at, sequence: ++sequence };
    hash = hashOf(key, hash, event);
    return { ...event, hash: `\\x${hash.toString('hex')}` };
  });
  return [{ sequence, occurred_at, hash }, [from.sequence === 0 ? null : from.hash, JSON.stringify(rows)]];
}

/** Why `event` cannot follow `previous`, if it cannot. */
export function flawIn(key: KeyObject, previous: Link, event: AuditEvent): string | undefined {
  const expected = Number(previous.sequence) + 1;
  if (Number(event.sequence) !== expected) return `Event ${expected} was removed.`;
  if (!hashOf(key, previous.hash, event).equals(event.hash)) return `Event ${expected} was edited or moved.`;
  return undefined;
}

export function linkOf(checkpoint: unknown): Link | undefined {
  const [, sequence, hash] = /^(\d+)-([\da-f]{64})$/.exec(String(checkpoint)) ?? [];
  return hash ? { sequence: Number(sequence), hash: Buffer.from(hash, 'hex') } : undefined;
}

export const checkpointOf = ({ sequence, hash }: Link): string => `${sequence}-${hash.toString('hex')}`;
