import type { InventoryItem as Found } from '@keyturn/connectors';
import { Column, Entity } from 'typeorm';
import { TenantRow } from '../platform/index.ts';

/** A credential in an external system, as one integration last saw it. */
@Entity('inventory_items')
export class InventoryItem extends TenantRow {
  @Column('uuid') integration_id!: string;
  @Column('uuid') project_id!: string;
  /** Sorts by expiry, and is the same for one credential that several integrations see. */
  @Column('text') position!: string;
  @Column('text') kind!: Found['kind'];
  @Column('text') holder_id!: string;
  @Column('text') holder_name!: string;
  @Column('text') key_id!: string;
  @Column('text') name!: string;
  @Column('timestamptz') expires_at!: Date | null;
  @Column('jsonb') owners!: string[];
}
