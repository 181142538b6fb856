import type { Finding, KeyKind, Leaf } from '@keyturn/connectors';
import { Column, Entity } from 'typeorm';
import type { AuditEntry } from '../audit/index.ts';
import { TenantRow } from '../platform/index.ts';

export const AUTHORITY_KEY_PREFIX = 'keyturn-ca-';

@Entity('certificate_authorities')
export class Authority extends TenantRow {
  @Column('uuid') project_id!: string;
  @Column('uuid') integration_id!: string;
  @Column('text') name!: string;
  @Column('text') status!: 'incomplete' | 'active' | 'deleting';
  @Column('text') kind!: KeyKind;
  @Column('integer') lifetime_days!: number;
  @Column('text') key_name!: string;
  @Column('text') key_version!: string | null;
  @Column('text') key_type!: string | null;
  @Column('text') certificate!: string | null;
  @Column('timestamptz') expires_at!: Date | null;
}

/** One identity, with its newest certificate. */
@Entity('certificates')
export class Certificate extends TenantRow {
  @Column('uuid') project_id!: string;
  @Column('uuid') authority_id!: string;
  @Column('text') common_name!: string;
  @Column('text', { array: true }) names!: string[];
  @Column('text', { array: true }) usages!: Leaf['usages'];
  @Column('integer') lifetime_days!: number;
  /** Null when the certificate came from a CSR and the requester keeps the key. */
  @Column('text') key_kind!: KeyKind | null;
  @Column('text') public_key!: string;
  @Column('bytea') sealed_private_key!: Buffer | null;
  @Column('integer') version!: number;
  @Column('text') certificate!: string;
  @Column('timestamptz') expires_at!: Date;
  @Column('boolean') auto_renew!: boolean;
  /** Null when the certificate expires with its CA, so that a renewal would not extend it. */
  @Column('timestamptz') renew_at!: Date | null;
  @Column('uuid') export_integration_id!: string | null;
  @Column('text') export_secret_name!: string | null;
  @Column('integer') exported_version!: number | null;
  @Column('jsonb') finding!: Finding | null;
}

export const asTarget = ({ id, common_name }: Certificate): AuditEntry['target'] => ({
  type: 'certificate',
  id,
  name: common_name,
});
