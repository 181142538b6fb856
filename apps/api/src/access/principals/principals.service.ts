import type { Page, principal, principalQuery, Received, Returned } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Audit } from '../../audit/index.ts';
import { type Caller, Database, paginate } from '../../platform/index.ts';
import { Principal } from '../access.entity.ts';
import { heldRolesOf } from '../roles/held-roles.ts';
import { RoleChanges, requireAuthorityOverAll } from '../roles/role-changes.service.ts';
import { Scopes } from '../scopes.service.ts';

export type PrincipalView = Returned<typeof principal>;

/** Lists and removes the organization's users and machine identities. */
@Injectable()
export class Principals {
  constructor(
    private readonly database: Database,
    private readonly roleChanges: RoleChanges,
    private readonly scopes: Scopes,
    private readonly audit: Audit,
  ) {}

  list(
    caller: Caller,
    { kind, search, ...query }: Received<typeof principalQuery>,
  ): Promise<Page<PrincipalView>> {
    return this.database.transaction(caller, async (tx) => {
      const rows = tx.manager.createQueryBuilder(Principal, 'principal');
      if (kind) rows.andWhere({ kind });
      if (search)
        rows.andWhere("strpos(lower(concat_ws(' ', name, email, object_id)), lower(:search)) > 0", {
          search,
        });
      const page = await paginate(rows, query, 'id');

      const held = await heldRolesOf(
        tx,
        page.data.map(({ id }) => id),
      );
      const visible = await this.scopes.name(
        tx,
        held.filter((role) => caller.can('access:read', role)),
      );
      const roles = Map.groupBy(visible, (role) => role.principal_id);
      return { ...page, data: page.data.map((row) => ({ ...row, roles: roles.get(row.id) ?? [] })) };
    });
  }

  /** Also removes their assignments, sessions and tokens. A user can sign in again if Entra ID allows it. */
  remove(caller: Caller, id: string): Promise<void> {
    return this.roleChanges.change(caller, async (tx) => {
      const { kind, name } = await tx.get(Principal, { id }, 'person or machine');
      await requireAuthorityOverAll(tx, caller, id);
      await tx.manager.delete(Principal, id);
      this.audit.record(tx, caller, { action: `${kind}.removed`, target: { type: kind, id, name } });
    });
  }
}
