import { Column, Entity } from 'typeorm';
import type { AuditEntry } from '../audit/index.ts';
import { TenantRow } from '../platform/index.ts';

/** A source or a target, as it is stored. */
export interface Link {
  type: string;
  integration_id: string;
  options: Record<string, unknown>;
}

@Entity('rotation_configs')
export class RotationConfig extends TenantRow {
  @Column('text') name!: string;
  @Column('uuid') project_id!: string;
  @Column('uuid') environment_id!: string;
  @Column('text') secret_key!: string;
  @Column('jsonb') source!: Link;
  @Column('jsonb') targets!: Link[];
  @Column('integer') overlap_seconds!: number;
}

/** A credential that Keyturn created or was told to take over. It removes no others. */
@Entity('rotation_credentials')
export class RotationCredential extends TenantRow {
  @Column('uuid') config_id!: string;
  @Column('text') external_id!: string;
  @Column('text') status!: 'current' | 'retiring' | 'retired';
  @Column('timestamptz') expires_at!: Date | null;
}

export const asTarget = ({ id, name }: RotationConfig): AuditEntry['target'] => ({
  type: 'rotation',
  id,
  name,
});
