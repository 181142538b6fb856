import type { operationStep } from '@keyturn/contracts';
import { Column, Entity } from 'typeorm';
import type { z } from 'zod';
import { TenantRow } from '../../platform/index.ts';

export interface Step extends z.output<typeof operationStep> {
  /** Failures in a row. An attempt that a crash cut short is none. */
  setbacks: number;
  /** When it began to wait for something that is under way outside, in milliseconds. */
  polled_since?: number;
}

export const newStep = (name: string, title: string): Step => ({
  name,
  title,
  status: 'pending',
  attempts: 0,
  setbacks: 0,
  finished_at: null,
  finding: null,
});

/** It keeps its attempts, since they say that an earlier one may have got through. */
export const reopened = ({ name, title, attempts }: Step): Step => ({ ...newStep(name, title), attempts });

/** A piece of work on outside systems, recorded before any of it is done. */
@Entity('operations')
export class Operation<Input = unknown> extends TenantRow {
  @Column('text') kind!: string;
  /** The record that it works on, such as a rotation or a lease. */
  @Column('uuid') subject_id!: string;
  @Column('text') status!: 'pending' | 'running' | 'completed' | 'failed' | 'cancelled';
  /** Holds no secret. */
  @Column('jsonb') input!: Input;
  @Column('jsonb') steps!: Step[];
  /** What the steps intended and what they got. Erased on completion. */
  @Column('bytea') sealed_journal!: Buffer | null;
  /** How often a worker has taken it up. Only the latest may write. */
  @Column('integer') claims!: number;
  @Column('timestamptz') due_at!: Date;
  /** When it came to the point where an operation that may fail would have. */
  @Column('timestamptz') stuck_since!: Date | null;
  @Column('timestamptz') finished_at!: Date | null;
}
