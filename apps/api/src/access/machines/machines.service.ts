import type { newFederation, Received } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import { Audit, type AuditEntry } from '../../audit/index.ts';
import { type Caller, Problem, type Transaction, unlessViolating } from '../../platform/index.ts';
import { Federation, Principal } from '../access.entity.ts';
import { type CreatedToken, expiryOf, type TokenRequest, Tokens } from '../credentials/tokens.service.ts';
import type { PrincipalView } from '../principals/principals.service.ts';
import { heldRolesOf } from '../roles/held-roles.ts';
import { RoleChanges, requireAuthorityOver, requireAuthorityOverAll } from '../roles/role-changes.service.ts';

const NOT_FROM_ENTRA = {
  object_id: null,
  email: null,
  claims: null,
  confirmed_at: null,
  recheck_at: null,
  refusal: null,
};

const entryFor = (
  action: AuditEntry['action'],
  { id, name }: Principal,
  federation?: Federation,
): AuditEntry => ({
  action,
  target: { type: 'machine', id, name },
  details: federation && {
    issuer: federation.issuer,
    audience: federation.audience,
    subject: federation.subject,
  },
});

/** Machine identities have roles as users do, and log in with a token or through OIDC federation. */
@Injectable()
export class MachineIdentities {
  constructor(
    private readonly roleChanges: RoleChanges,
    private readonly tokens: Tokens,
    private readonly audit: Audit,
  ) {}

  create(caller: Caller, name: string): Promise<PrincipalView> {
    return this.roleChanges.change(caller, async (tx) => {
      const machine = await unlessViolating(
        {
          machines_name: Problem.conflict(
            'machine_exists',
            `There is already a machine identity called ${name}.`,
          ),
        },
        tx.insert(Principal, { kind: 'machine', name, ...NOT_FROM_ENTRA }),
      );
      this.audit.record(tx, caller, entryFor('machine.created', machine));
      return { ...machine, roles: [] };
    });
  }

  createToken(caller: Caller, id: string, request: TokenRequest): Promise<CreatedToken> {
    return this.roleChanges.change(caller, async (tx) =>
      this.tokens.createFor(tx, caller, await this.#controlled(tx, caller, id, expiryOf(request)), request),
    );
  }

  federate(
    caller: Caller,
    id: string,
    { jwks, ...trusted }: Received<typeof newFederation>,
  ): Promise<Federation> {
    return this.roleChanges.change(caller, async (tx) => {
      const machine = await this.#controlled(tx, caller, id, null);
      const taken = Problem.conflict(
        'federation_exists',
        'A machine identity already has this issuer, audience and subject.',
      );
      const federation = await unlessViolating(
        { federations_once: taken },
        tx.insert(Federation, { principal_id: id, jwks: jwks ?? null, ...trusted }),
      );
      this.audit.record(tx, caller, entryFor('federation.created', machine, federation));
      return federation;
    });
  }

  /** Also revokes the JWTs that were issued through the federation. */
  unfederate(caller: Caller, id: string): Promise<void> {
    return this.roleChanges.change(caller, async (tx) => {
      const federation = await tx.get(Federation, { id }, 'federation');
      const machine = await tx.get(Principal, { id: federation.principal_id }, 'machine');
      await requireAuthorityOverAll(tx, caller, machine.id);
      await tx.manager.delete(Federation, id);
      this.audit.record(tx, caller, entryFor('federation.deleted', machine, federation));
    });
  }

  /** Adding a credential to a machine identity gives access to its roles, so the caller must already hold them. */
  async #controlled(tx: Transaction, caller: Caller, id: string, until: Date | null): Promise<Principal> {
    const machine = await tx.get(Principal, { id, object_id: IsNull() }, 'machine');
    for (const role of await heldRolesOf(tx, [id])) {
      const endsFirst = role.expires_at && (!until || role.expires_at < until);
      requireAuthorityOver(caller, { ...role, expires_at: endsFirst ? role.expires_at : until });
    }
    return machine;
  }
}
