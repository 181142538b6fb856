import { Injectable } from '@nestjs/common';
import { type Organization, organizationOf, requireActive } from '../../organizations/index.ts';
import { BriefCache, type Identity, Problem, Settings, type Transaction } from '../../platform/index.ts';
import type { Principal } from '../access.entity.ts';
import { isObjectId } from '../principals/access-findings.ts';
import { heldRolesOf } from '../roles/held-roles.ts';
import { grantsThrough } from './effective-grants.ts';

/** How long another replica may still accept a revoked token or role. */
const REMEMBER_MS = 750;

/** Computes the permissions of a credential's holder, and caches them briefly. */
@Injectable()
export class Identities {
  readonly #recent = new BriefCache<Identity | undefined>(REMEMBER_MS);

  constructor(private readonly settings: Settings) {}

  remembered(key: string, find: () => Promise<Identity | undefined>): Promise<Identity | undefined> {
    return this.#recent.get(key, find);
  }

  /** Clears this replica's cache when `tx` commits, so that an access change applies immediately. */
  forgetAfter(tx: Transaction): void {
    tx.afterCommit(() => this.#recent.clear());
  }

  async of(tx: Transaction, principal: Principal, credential: Identity['credential']): Promise<Identity> {
    const organization = await organizationOf(tx);
    requireActive(organization);
    if (principal.refusal) {
      const { code, message, fix } = principal.refusal;
      throw new Problem(401, code, message, { fix });
    }
    return {
      organization,
      principal,
      credential,
      grants: grantsThrough(credential.limit, await heldRolesOf(tx, [principal.id])),
      namedAsOperator: this.#isOperator(organization, principal),
    };
  }

  /** Any tenant's administrators can assign the app's roles, so only roles from the home tenant count. */
  #isOperator({ tenant_id }: Organization, { object_id, claims }: Principal): boolean {
    if (tenant_id !== this.settings.entra?.tenantId || !claims) return false;
    const names = new Set([object_id, ...claims.roles, ...claims.groups.filter(isObjectId)]);
    return this.settings.access.operators.some((operator) => names.has(operator));
  }
}
