import { Injectable } from '@nestjs/common';
import { In, IsNull, Not } from 'typeorm';
import type { Transaction } from '../platform/index.ts';
import { Principal, RoleAssignment, RoleMapping } from './access.entity.ts';

export interface EntraPerson {
  object_id: string;
  name: string;
  email: string | null;
  appRoles: string[];
}

@Injectable()
export class People {
  /** Records what Entra says about a person, and gives them the roles that follow from it. */
  async admit(tx: Transaction, { appRoles, ...profile }: EntraPerson): Promise<Principal> {
    await tx.lock(`person ${profile.object_id}`);
    const known = await tx.manager.findOneBy(Principal, { object_id: profile.object_id });
    const person = await (known
      ? tx.update(Principal, known, profile)
      : tx.insert(Principal, { kind: 'person', ...profile }));

    await tx.manager.delete(RoleAssignment, { principal_id: person.id, mapping_id: Not(IsNull()) });
    const matched = await tx.manager.findBy(RoleMapping, {
      value: In(appRoles.map((role) => role.toLowerCase())),
    });
    for (const { id, role, project_id, environment_id } of matched) {
      await tx.insert(RoleAssignment, {
        principal_id: person.id,
        mapping_id: id,
        role,
        project_id,
        environment_id,
      });
    }
    return person;
  }
}
