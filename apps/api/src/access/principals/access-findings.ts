import { type Finding, sh } from '@keyturn/connectors';
import { id } from '@keyturn/contracts';
import type { Principal, RoleMapping } from '../access.entity.ts';

export const isObjectId = (value: string): boolean => id.safeParse(value).success;

const TOKEN_CONFIGURATION = "In the sign-in app's registration, open Token configuration";

/** Reports mappings that can never match. */
export function mappingFindings({ kind, value }: Pick<RoleMapping, 'kind' | 'value'>): Finding[] {
  if (kind === 'group' && !isObjectId(value)) {
    return [
      {
        code: 'mapping_by_display_name',
        message: `The mapping for "${value}" names a group by its display name. Names are not unique, so it never matches.`,
        fix: `Map the group's object id instead: ${sh`az ad group show --group ${value} --query id`}`,
      },
    ];
  }
  if (kind === 'app_role' && /\s/.test(value)) {
    return [
      {
        code: 'mapping_by_display_name',
        message: `The mapping for "${value}" looks like an app role's display name. Tokens carry its value, which has no spaces.`,
        fix: "Map the role's value, from App roles in the sign-in app's registration.",
      },
    ];
  }
  return [];
}

/** Reports misconfigurations that show in a user's claims from Entra ID. */
export function claimFindings({ claims }: Principal, mappings: RoleMapping[]): Finding[] {
  if (!claims) return [];
  if (claims.roles.some(isObjectId)) {
    return [
      {
        code: 'groups_emitted_as_roles',
        message:
          'The roles claim holds group ids. With emit_as_roles, Entra leaves out both the app roles and the groups claim, so mappings do not match.',
        fix: `${TOKEN_CONFIGURATION}, edit the groups claim, and clear "Emit groups as role claims".`,
      },
    ];
  }
  if (!claims.groups.every(isObjectId)) {
    return [
      {
        code: 'groups_claim_has_names',
        message: 'The groups claim holds names, and Keyturn matches groups by object id only.',
        fix: `${TOKEN_CONFIGURATION}, edit the groups claim, and choose "Group ID".`,
      },
    ];
  }
  if (claims.groups_from === 'nowhere' && mappings.some(({ kind }) => kind === 'group')) {
    return [
      {
        code: 'groups_claim_missing',
        message:
          'The token had no groups claim, so no group mapping matched. Either this account is in no security group, or the sign-in app does not ask for the claim.',
        fix: `${TOKEN_CONFIGURATION}, and add a groups claim for security groups.`,
      },
    ];
  }
  return [];
}

export function noRoleFinding({ claims, name }: Principal): Finding {
  if (!claims)
    return { code: 'no_role', message: `${name} has no role.`, fix: 'An admin can assign one under Access.' };
  const appRoles = claims.roles.length > 0 ? `the app roles ${claims.roles.join(', ')}` : 'no app role';
  return {
    code: 'no_role',
    message: `${name} has no role in this organization. Microsoft Entra ID reported ${appRoles} and ${claims.groups.length} groups, and no mapping matched.`,
    fix: "Ask an admin to assign a role under Access, or to give the account one of Keyturn's app roles in Entra (Enterprise applications, Users and groups). Then sign in again.",
  };
}
