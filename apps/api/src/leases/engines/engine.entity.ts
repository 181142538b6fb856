import type { connectionCheck, engineParams, engineRole, Received, Returned } from '@keyturn/contracts';
import { Column, Entity } from 'typeorm';
import type { AuditEntry } from '../../audit/index.ts';
import { type Caller, Problem, TenantRow, type Transaction } from '../../platform/index.ts';

export type EngineRole = Returned<typeof engineRole>;
export type EnginePath = Received<typeof engineParams>;

@Entity('engines')
export class Engine extends TenantRow {
  @Column('text') name!: string;
  @Column('text') type!: string;
  @Column('jsonb') settings!: Record<string, unknown>;
  /** The write-only settings. */
  @Column('bytea') sealed_credentials!: Buffer;
  /** In seconds. */
  @Column('integer') default_ttl!: number;
  @Column('integer') max_ttl!: number;
  @Column('integer') max_connections!: number;
  @Column('jsonb') roles!: EngineRole[];
  @Column('jsonb') last_check!: Returned<typeof connectionCheck> | null;
}

export const asTarget = ({ id, name }: Pick<Engine, 'id' | 'name'>): AuditEntry<'engine'>['target'] => ({
  type: 'engine',
  id,
  name,
});

export function requireOwnRealm({ identity: { organization } }: Caller, org: string): void {
  if (org !== organization.slug && org !== organization.id) throw Problem.notFound('realm');
}

/** Pass `forUpdate` when counting the engine's leases or adding one. */
export function engineAt(
  tx: Transaction,
  caller: Caller,
  { org, engine }: EnginePath,
  options = { forUpdate: false },
): Promise<Engine> {
  requireOwnRealm(caller, org);
  return tx.get(Engine, { name: engine }, 'engine', options);
}
