import type { operationStep } from '@keyturn/contracts';
import { Column, Entity } from 'typeorm';
import type { z } from 'zod';
import { TenantRow } from '../../platform/index.ts';

/** The record that a step works on, so that no logic has to read the step's name. */
export interface StepSubject {
  type: 'target';
  id: string;
  phase: 'deliver' | 'activate' | 'await';
}

type PlannedStep = string | { title: string; subject: StepSubject };

/** Steps by name, in order. A string is the step's title. */
export type Plan = Record<string, PlannedStep>;

export const titlesOf = (plan: Plan): string[] =>
  Object.values(plan).map((planned) => (typeof planned === 'string' ? planned : planned.title));

export interface Step extends z.output<typeof operationStep> {
  subject?: StepSubject;
  /** Consecutive failures. An attempt that was interrupted by a crash does not count. */
  setbacks: number;
  /** When the step began polling the external system, in epoch milliseconds. */
  polled_since?: number;
}

export const newStep = (name: string, planned: PlannedStep): Step => ({
  name,
  ...(typeof planned === 'string' ? { title: planned } : planned),
  status: 'pending',
  attempts: 0,
  setbacks: 0,
  finished_at: null,
  finding: null,
});

/** Resets a step but keeps `attempts`, which shows that an earlier attempt may have taken effect. */
export const reopened = ({ name, title, subject, attempts }: Step): Step => ({
  ...newStep(name, subject ? { title, subject } : title),
  attempts,
});

/** A multi-step change to external systems, recorded before any step runs. */
@Entity('operations')
export class Operation<Input = unknown> extends TenantRow {
  @Column('text') kind!: string;
  /** The record that it works on, such as a rotation or a lease. */
  @Column('uuid') subject_id!: string;
  @Column('text') status!: 'pending' | 'running' | 'completed' | 'failed' | 'cancelled';
  /** Holds no secret. */
  @Column('jsonb') input!: Input;
  @Column('jsonb') steps!: Step[];
  /** The steps' intents and results, encrypted. Erased on completion. */
  @Column('bytea') sealed_journal!: Buffer | null;
  /** How many times a worker has claimed the operation. Only the latest claim may write. */
  @Column('integer') claims!: number;
  @Column('timestamptz') due_at!: Date;
  /** When the sweep last gave it a new job. A completed step clears it, so only an operation without progress backs off. */
  @Column('timestamptz') nudged_at!: Date | null;
  /** When an operation that is retried without limit reached the usual retry limit or a permanent failure. */
  @Column('timestamptz') stuck_since!: Date | null;
  @Column('timestamptz') finished_at!: Date | null;
}
