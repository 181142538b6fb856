import { Column, Entity } from 'typeorm';
import { TenantRow } from '../platform/index.ts';

@Entity('organization_keys')
export class OrganizationKey extends TenantRow {
  @Column('text') purpose!: 'data' | 'audit';
  @Column('integer') version!: number;
  @Column('text') root_key_id!: string;
  @Column('bytea') wrapped!: Buffer;
}
