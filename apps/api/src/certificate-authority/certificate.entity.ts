import type { Finding, KeyKind, Leaf } from '@keyturn/connectors';
import type { RevocationReason } from '@keyturn/contracts';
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
  /** The number of the published certificate revocation list (CRL). The list itself, `crl`, is read only to serve it. */
  @Column('bigint') crl_number!: string | null;
  @Column('timestamptz') crl_next_update!: Date | null;
  @Column('jsonb') crl_finding!: Finding | null;
  /** How many revocation requests the published list does not include yet. */
  @Column('integer') unpublished_changes!: number;
}

/** The Key Vault certificate that an imported certificate follows. */
export interface VaultSource {
  /** Fixed at the import, because the importer proved access to this Key Vault only. */
  vault_url: string;
  name: string;
  version: string;
  with_private_key: boolean;
  checked_at: string;
  finding: Finding | null;
}

/** An issued or imported certificate, with its newest version. */
@Entity('certificates')
export class Certificate extends TenantRow {
  @Column('uuid') project_id!: string;
  /** Null for an imported certificate. */
  @Column('uuid') authority_id!: string | null;
  @Column('text') common_name!: string;
  @Column('text', { array: true }) names!: string[];
  @Column('text', { array: true }) usages!: Leaf['usages'];
  @Column('integer') lifetime_days!: number;
  /** The kind of key that each renewal generates. Null for a CSR or an import. */
  @Column('text') key_kind!: KeyKind | null;
  @Column('text') public_key!: string;
  @Column('bytea') sealed_private_key!: Buffer | null;
  @Column('integer') version!: number;
  @Column('text') certificate!: string;
  @Column('timestamptz') expires_at!: Date;
  @Column('boolean') auto_renew!: boolean;
  /** Null if a renewal would not extend it because it expires with its CA, or if it is revoked and not to be replaced. */
  @Column('timestamptz') renew_at!: Date | null;
  @Column('uuid') export_integration_id!: string | null;
  @Column('text') export_secret_name!: string | null;
  @Column('integer') exported_version!: number | null;
  @Column('jsonb') finding!: Finding | null;
  @Column('uuid') secret_environment_id!: string | null;
  @Column('text') certificate_secret!: string | null;
  @Column('text') private_key_secret!: string | null;
  @Column('timestamptz') revoked_at!: Date | null;
  @Column('text') revocation_reason!: RevocationReason | null;
  /** An imported certificate's issuers. */
  @Column('text') chain!: string | null;
  @Column('uuid') source_integration_id!: string | null;
  @Column('jsonb') source!: VaultSource | null;
  /** When to look for a new version in the source. */
  @Column('timestamptz') refresh_at!: Date | null;
}

/** The initial values of issued and imported certificates. */
export const NEW_CERTIFICATE = {
  version: 1,
  finding: null,
  export_integration_id: null,
  export_secret_name: null,
  exported_version: null,
  secret_environment_id: null,
  certificate_secret: null,
  private_key_secret: null,
  revoked_at: null,
  revocation_reason: null,
  chain: null,
  source_integration_id: null,
  source: null,
  refresh_at: null,
};

/** One certificate that a CA signed. It outlives renewals and deletion, so that it can be revoked until it expires. */
@Entity('certificate_serials')
export class Serial extends TenantRow {
  @Column('uuid') authority_id!: string;
  /** Null, like the version, if Keyturn knows the serial number only from a file that was sent to revoke it. */
  @Column('uuid') certificate_id!: string | null;
  @Column('integer') version!: number | null;
  @Column('text') serial_number!: string;
  @Column('text') common_name!: string;
  @Column('timestamptz') expires_at!: Date;
  @Column('timestamptz') revoked_at!: Date | null;
  @Column('text') reason!: RevocationReason | null;
}

export const asTarget = ({
  id,
  common_name,
}: Pick<Certificate, 'id' | 'common_name'>): AuditEntry['target'] => ({
  type: 'certificate',
  id,
  name: common_name,
});
