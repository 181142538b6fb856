import type { connectionCheck, Returned } from '@keyturn/contracts';
import { Column, Entity } from 'typeorm';
import type { AuditEntry } from '../audit/index.ts';
import { TenantRow } from '../platform/index.ts';

export type ConnectionCheck = Returned<typeof connectionCheck>;

@Entity('integrations')
export class Integration extends TenantRow {
  @Column('uuid') project_id!: string;
  @Column('text') type!: string;
  @Column('text') name!: string;
  @Column('jsonb') settings!: Record<string, unknown>;
  /** The write-only settings. */
  @Column('bytea') sealed_credentials!: Buffer;
  @Column('boolean') enabled!: boolean;
  @Column('jsonb') last_check!: ConnectionCheck | null;
}

export const asTarget = ({
  id,
  name,
}: Pick<Integration, 'id' | 'name'>): AuditEntry<'integration'>['target'] => ({
  type: 'integration',
  id,
  name,
});
