import type { Finding } from '@keyturn/connectors';
import { Column, Entity } from 'typeorm';
import { TenantRow } from '../platform/index.ts';

@Entity('organization_keys')
export class OrganizationKey extends TenantRow {
  @Column('text') purpose!: 'data' | 'audit';
  @Column('integer') version!: number;
  @Column('text') root_key_id!: string;
  @Column('bytea') wrapped!: Buffer;
  /** When a key rotation found no more values encrypted with this key. */
  @Column('timestamptz') retired_at!: Date | null;
  /** Why the rotation to this key cannot finish. */
  @Column('jsonb') problem!: Finding | null;
}

export function boundTo(key: Pick<OrganizationKey, 'organization_id' | 'purpose' | 'version'>): string[] {
  return [key.organization_id, key.purpose, String(key.version)];
}
