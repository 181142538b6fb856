import { BUILT_IN_ROLES } from '@keyturn/contracts';
import { digest, randomToken } from '@keyturn/crypto';
import { Injectable } from '@nestjs/common';
import { MoreThan } from 'typeorm';
import { Organization } from '../organizations/index.ts';
import { Database, type Identity, type Transaction } from '../platform/index.ts';
import { Credential, Principal, RoleAssignment } from './access.entity.ts';

/** A token names its organization, so that even looking it up happens under row-level security. */
const TOKEN = /^kt_([0-9a-f]{8})([0-9a-f]{4})([0-9a-f]{4})([0-9a-f]{4})([0-9a-f]{12})_[\w-]{43}$/;

@Injectable()
export class Credentials {
  constructor(private readonly database: Database) {}

  async issue(
    tx: Transaction,
    fields: Pick<Credential, 'kind' | 'principal_id' | 'name' | 'expires_at'>,
  ): Promise<Credential & { token: string }> {
    const token = `kt_${tx.organizationId.replaceAll('-', '')}_${randomToken()}`;
    return { ...(await tx.insert(Credential, { ...fields, digest: digest(token) })), token };
  }

  async revoke(tx: Transaction, id: string): Promise<void> {
    await tx.manager.delete(Credential, id);
  }

  async identify(token: string, kind: Credential['kind']): Promise<Identity | undefined> {
    const organizationId = TOKEN.exec(token)?.slice(1).join('-');
    if (!organizationId) return undefined;
    return this.database.transaction(organizationId, async ({ manager }) => {
      const credential = await manager.findOneBy(Credential, {
        kind,
        digest: digest(token),
        expires_at: MoreThan(new Date()),
      });
      if (!credential) return undefined;
      const assignments = await manager.findBy(RoleAssignment, { principal_id: credential.principal_id });
      return {
        credential,
        organization: await manager.findOneByOrFail(Organization, { id: organizationId }),
        principal: await manager.findOneByOrFail(Principal, { id: credential.principal_id }),
        grants: assignments.map((assignment) => ({
          ...assignment,
          permissions: BUILT_IN_ROLES[assignment.role as keyof typeof BUILT_IN_ROLES].permissions,
        })),
      };
    });
  }
}
