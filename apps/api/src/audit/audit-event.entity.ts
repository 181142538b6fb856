import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Actor } from '../platform/index.ts';

@Entity('audit_events')
export class AuditEvent {
  @Column('uuid') organization_id!: string;
  @PrimaryColumn('bigint') sequence!: number;
  @Column('timestamptz') occurred_at!: Date;
  @Column('text') action!: string;
  @Column('text') outcome!: 'success' | 'failure' | 'denied';
  @Column('jsonb') actor!: Pick<Actor, 'type' | 'id' | 'name'>;
  @Column('jsonb') target!: { type: string; id: string | null; name: string };
  @Column('jsonb') details!: Record<string, unknown>;
  @Column('text') address!: string | null;
  @Column('text') request_id!: string | null;
  @Column('bytea') hash!: Buffer;
}
