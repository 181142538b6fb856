import { Column, Entity } from 'typeorm';
import { TenantRow } from '../platform/index.ts';

@Entity('projects')
export class Project extends TenantRow {
  @Column('text') slug!: string;
  @Column('text') name!: string;
  @Column('text') description!: string;
}

@Entity('environments')
export class Environment extends TenantRow {
  @Column('uuid') project_id!: string;
  @Column('text') slug!: string;
}
