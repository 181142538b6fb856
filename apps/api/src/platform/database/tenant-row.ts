import { Column, PrimaryColumn } from 'typeorm';
import { v7 } from 'uuid';

/** Ids sort by creation time, so they can order and paginate a list. */
export const newId = (): string => v7();

/** Fields are snake_case, like their columns and the API's JSON, so they need no mapping. */
export abstract class TenantRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organization_id!: string;
  @Column('timestamptz') created_at!: Date;
}
