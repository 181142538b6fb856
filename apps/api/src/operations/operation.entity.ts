import type { operationStep } from '@keyturn/contracts';
import { Column, Entity } from 'typeorm';
import type { z } from 'zod';
import { TenantRow } from '../platform/index.ts';

export type Step = z.output<typeof operationStep>;

/** A piece of work on outside systems, recorded before any of it is done. */
@Entity('operations')
export class Operation<Input = unknown> extends TenantRow {
  @Column('text') kind!: string;
  /** The record that it works on, such as a rotation or a lease. */
  @Column('uuid') subject_id!: string;
  @Column('text') status!: 'pending' | 'running' | 'completed' | 'failed';
  /** Holds no secret. */
  @Column('jsonb') input!: Input;
  @Column('jsonb') steps!: Step[];
  /** What the steps intended and what they got. Erased on completion. */
  @Column('bytea') sealed_journal!: Buffer | null;
  /** How often a worker has taken it up. Only the latest may write. */
  @Column('integer') claims!: number;
  @Column('timestamptz') due_at!: Date;
  @Column('timestamptz') finished_at!: Date | null;
}
