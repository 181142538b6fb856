import { type Finding, markOf } from '@keyturn/connectors';
import type { lease, Returned } from '@keyturn/contracts';
import { Column, Entity } from 'typeorm';
import type { AuditEntry } from '../audit/index.ts';
import { TenantRow } from '../platform/index.ts';

export const SEALED_CREDENTIAL = 'leases.sealed_credential';

/** An SQL condition. It must match the condition of the partial index. */
export const IS_LIVE = "status IN ('issuing', 'active')";

@Entity('leases')
export class Lease extends TenantRow {
  @Column('uuid') engine_id!: string;
  @Column('text') role!: string;
  /** A copy of the role's definition, so that the lease can be revoked after the role is changed or deleted. */
  @Column('jsonb') definition!: Record<string, unknown>;
  @Column('text') database!: string | null;
  @Column('text') status!: Returned<typeof lease>['status'];
  /** No foreign key, because a lease must still be revoked after its holder is deleted. */
  @Column('uuid') holder_id!: string;
  @Column('text') holder_name!: string;
  @Column('jsonb') facts!: Record<string, string>;
  /** In seconds, counted from when it becomes active. */
  @Column('integer') ttl!: number;
  /** While the lease is issuing, this is the deadline for issuing it. */
  @Column('timestamptz') expires_at!: Date;
  @Column('timestamptz') max_expires_at!: Date;
  @Column('timestamptz') ended_at!: Date | null;
  /** The operation that issues the lease, and later the one that revokes it. */
  @Column('uuid') operation_id!: string;
  /** Why it could not be issued. */
  @Column('jsonb') failure!: Finding | null;
  /** Erased after it has been returned to the holder. */
  @Column('bytea') sealed_credential!: Buffer | null;
  @Column('timestamptz') shown_at!: Date | null;
  @Column('text') idempotency_key!: string | null;
  @Column('text') request_digest!: string;
}

export const isLive = ({ status }: Lease): boolean => status === 'issuing' || status === 'active';

export const nameOf = ({ id }: Pick<Lease, 'id'>): string => markOf(id);

export function leaseEvent(action: AuditEntry['action'], lease: Lease, details: object = {}): AuditEntry {
  const { id, engine_id, role, holder_name: holder } = lease;
  return {
    action,
    target: { type: 'lease', id, name: nameOf(lease) },
    details: { engine_id, role, holder, ...details },
  };
}
