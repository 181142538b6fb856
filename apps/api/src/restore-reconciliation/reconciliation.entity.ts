import type { Finding } from '@keyturn/connectors';
import type { ReconciliationStatus } from '@keyturn/contracts';
import { Column, Entity } from 'typeorm';
import { TenantRow } from '../platform/index.ts';

/** The latest comparison of one rotation, sync or engine with its external systems. */
@Entity('reconciliations')
export class Reconciliation extends TenantRow {
  @Column('text') type!: 'rotation' | 'sync' | 'engine';
  @Column('uuid') subject_id!: string;
  @Column('text') name!: string;
  @Column('text') project!: string | null;
  @Column('text') status!: ReconciliationStatus;
  @Column('boolean') blocks_delivery!: boolean;
  @Column('jsonb') findings!: Finding[];
  @Column('timestamptz') checked_at!: Date | null;
  /** When to try again, while it is `waiting`. */
  @Column('timestamptz') due_at!: Date;
}

export type Outcome = Pick<Reconciliation, 'status' | 'blocks_delivery' | 'findings'>;

export const MATCHES: Outcome = { status: 'matches', blocks_delivery: false, findings: [] };
