import type { AmbientGrants } from '@keyturn/connectors';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('organizations')
export class Organization {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') slug!: string;
  @Column('text') name!: string;
  @Column('uuid') tenant_id!: string;
  @Column('text') status!: 'active' | 'suspended';
  @Column('jsonb') grants!: AmbientGrants;
  @Column('timestamptz') created_at!: Date;
}
