import { Column, PrimaryColumn } from 'typeorm';
import { v7 } from 'uuid';

/** Ids sort by the time they were made, so they can order and page a list. */
export const newId = (): string => v7();

/** Fields are snake_case like their columns and the JSON, so nothing is renamed on the way out. */
export abstract class TenantRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organization_id!: string;
  @Column('timestamptz') created_at!: Date;
}
