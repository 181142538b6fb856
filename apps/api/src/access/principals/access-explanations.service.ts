import type { accessExplanation, finding, Returned } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { type Caller, Database } from '../../platform/index.ts';
import { Federation, Principal } from '../access.entity.ts';
import { Tokens } from '../credentials/tokens.service.ts';
import { heldRolesOf } from '../roles/held-roles.ts';
import { RoleMappings } from '../roles/mappings.service.ts';
import { Scopes } from '../scopes.service.ts';
import { claimFindings, noRoleFinding } from './access-findings.ts';

export type Explanation = Returned<typeof accessExplanation>;

/** Explains a principal's access: the claims received, the mappings that matched and the resulting roles. */
@Injectable()
export class AccessExplanations {
  constructor(
    private readonly database: Database,
    private readonly mappings: RoleMappings,
    private readonly tokens: Tokens,
    private readonly scopes: Scopes,
  ) {}

  explain(caller: Caller, id: string): Promise<Explanation> {
    if (id !== caller.id) caller.require('access:read');
    return this.database.transaction(caller, async (tx) => {
      const principal = await tx.get(Principal, { id }, 'person or machine');
      const roles = await this.scopes.name(tx, await heldRolesOf(tx, [id]));
      const considered = principal.claims ? await this.mappings.all(tx) : [];
      // Users who inspect only their own access must not learn which mappings give the admin role.
      const mappings = considered
        .map((mapping) => ({ ...mapping, matched: roles.some((role) => role.id === mapping.id) }))
        .filter((mapping) => mapping.matched || caller.can('access:read'));
      return {
        ...principal,
        roles,
        mappings,
        tokens: await this.tokens.ownedBy(tx, id),
        federations: await tx.manager.find(Federation, { where: { principal_id: id }, order: { id: 'ASC' } }),
        findings: [
          ...(principal.refusal ? [principal.refusal] : roles.length === 0 ? [noRoleFinding(principal)] : []),
          ...claimFindings(principal, considered),
          ...mappings.flatMap((mapping) => mapping.findings),
        ],
      };
    });
  }

  /** Explains why the caller has no permissions. Empty if the caller has any. */
  async whyNoAccess(caller: Caller): Promise<Returned<typeof finding>[]> {
    return caller.identity.grants.length > 0 ? [] : (await this.explain(caller, caller.id)).findings;
  }
}
