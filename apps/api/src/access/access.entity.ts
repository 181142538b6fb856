import { Column, Entity } from 'typeorm';
import { TenantRow } from '../platform/index.ts';

/** A person or a machine. A person is their tenant and object id, never their email address. */
@Entity('principals')
export class Principal extends TenantRow {
  @Column('text') kind!: 'person' | 'machine';
  @Column('uuid') object_id!: string | null;
  @Column('text') name!: string;
  @Column('text') email!: string | null;
}

abstract class ScopedRole extends TenantRow {
  @Column('text') role!: string;
  @Column('uuid') project_id!: string | null;
  @Column('uuid') environment_id!: string | null;
}

@Entity('role_mappings')
export class RoleMapping extends ScopedRole {
  @Column('text') kind!: 'app_role' | 'group';
  @Column('text') value!: string;
}

@Entity('role_assignments')
export class RoleAssignment extends ScopedRole {
  @Column('uuid') principal_id!: string;
  @Column('uuid') mapping_id!: string | null;
}

/** A browser session or an API token. Only its digest is stored. */
@Entity('credentials')
export class Credential extends TenantRow {
  @Column('text') kind!: 'session' | 'api_token';
  @Column('uuid') principal_id!: string;
  @Column('text') name!: string;
  @Column('bytea') digest!: Buffer;
  @Column('timestamptz') expires_at!: Date;
}
