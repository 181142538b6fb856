import type { Finding } from '@keyturn/connectors';
import type { Permission, SeenClaims } from '@keyturn/contracts';
import type { JSONWebKeySet } from 'jose';
import { Column, Entity } from 'typeorm';
import { TenantRow } from '../platform/index.ts';

/** A user or a machine identity. A user is identified by tenant and object id, never by email address. */
@Entity('principals')
export class Principal extends TenantRow {
  @Column('text') kind!: 'person' | 'machine';
  @Column('uuid') object_id!: string | null;
  @Column('text') name!: string;
  @Column('text') email!: string | null;
  @Column('jsonb') claims!: SeenClaims | null;
  /** When Entra ID last returned these claims, or `refusal`, for the principal. */
  @Column('timestamptz') confirmed_at!: Date | null;
  @Column('timestamptz') recheck_at!: Date | null;
  @Column('jsonb') refusal!: Finding | null;
}

@Entity('custom_roles')
export class CustomRole extends TenantRow {
  @Column('text') name!: string;
  @Column('text') description!: string;
  @Column('text', { array: true }) permissions!: Permission[];
}

export abstract class ScopedRow extends TenantRow {
  @Column('uuid') project_id!: string | null;
  @Column('uuid') environment_id!: string | null;
}

@Entity('role_mappings')
export class RoleMapping extends ScopedRow {
  /** `object_id` is used for the first admins, and matches a user or a group. */
  @Column('text') kind!: 'app_role' | 'group' | 'object_id';
  @Column('text') value!: string;
  @Column('text') label!: string;
  @Column('text') role!: string;
  @Column('boolean') from_settings!: boolean;
}

@Entity('role_assignments')
export class RoleAssignment extends ScopedRow {
  @Column('uuid') principal_id!: string;
  @Column('text') role!: string;
  @Column('timestamptz') expires_at!: Date | null;
}

/** A browser session, an API token or a short-lived JWT. Only its hash is stored. */
@Entity('credentials')
export class Credential extends ScopedRow {
  @Column('text') kind!: 'session' | 'api_token' | 'jwt';
  @Column('uuid') principal_id!: string;
  /** The credential that a JWT was exchanged for. Revoking it also revokes the JWT. */
  @Column('uuid') parent_id!: string | null;
  @Column('uuid') federation_id!: string | null;
  @Column('text') name!: string;
  @Column('text') address!: string | null;
  @Column('bytea') digest!: Buffer;
  /** Together with the scope, restricts the owner's permissions. */
  @Column('text', { array: true }) permissions!: Permission[] | null;
  @Column('timestamptz') expires_at!: Date;
  @Column('timestamptz') last_used_at!: Date | null;
}

/** A workload that logs in as a machine identity with its own OIDC tokens. */
@Entity('federations')
export class Federation extends TenantRow {
  @Column('uuid') principal_id!: string;
  @Column('text') issuer!: string;
  @Column('text') audience!: string;
  @Column('text') subject!: string;
  @Column('jsonb') jwks!: JSONWebKeySet | null;
}
