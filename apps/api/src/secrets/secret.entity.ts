import { Column, Entity } from 'typeorm';
import { TenantRow } from '../platform/index.ts';

@Entity('secrets')
export class Secret extends TenantRow {
  @Column('uuid') environment_id!: string;
  @Column('text') key!: string;
  /** The newest version. */
  @Column('integer') version!: number;
  @Column('timestamptz') updated_at!: Date;
}

@Entity('secret_versions')
export class SecretVersion extends TenantRow {
  @Column('uuid') secret_id!: string;
  @Column('integer') version!: number;
  @Column('bytea') sealed_value!: Buffer;
}
