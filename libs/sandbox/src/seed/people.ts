import type { Group, User } from '../directory/model.ts';
import { IDS, stableId } from './ids.ts';

const TEAM_COUNT = 249;

function person(
  userPrincipalName: string,
  displayName: string,
  situation: string,
  fields: Partial<User>,
): User {
  return {
    id: stableId(userPrincipalName),
    tenantId: IDS.contoso,
    userPrincipalName,
    displayName,
    situation,
    mail: userPrincipalName,
    accountEnabled: true,
    guest: false,
    memberOf: [],
    appRoles: {},
    grantsValidFrom: 0,
    mfaRequiredFor: [],
    ...fields,
  };
}

const withAppRoles = (...values: string[]): Partial<User> => ({ appRoles: { [IDS.signInClient]: values } });

function group(displayName: string, memberOf: string[] = []): Group {
  return { id: stableId(`group ${displayName}`), tenantId: IDS.contoso, displayName, memberOf };
}

export function seedPeople(): { users: User[]; groups: Group[] } {
  const teams = Array.from({ length: TEAM_COUNT }, (_, index) =>
    group(
      `team-${String(index + 1).padStart(3, '0')}`,
      index === TEAM_COUNT - 1 ? [IDS.platformOperators] : [],
    ),
  );
  const users = [
    person('admin@contoso.example', 'Contoso Admin', 'Admin app role; runs this installation', {
      ...withAppRoles('admin', 'installation-operator'),
    }),
    person('operator@contoso.example', 'Contoso Operator', 'Operator app role', withAppRoles('operator')),
    person('viewer@contoso.example', 'Contoso Viewer', 'Viewer app role', withAppRoles('viewer')),
    person('overage@contoso.example', 'Contoso Overage', '250 groups; the mapped one is nested', {
      memberOf: teams.map((team) => team.id),
    }),
    person(
      'noreader@contoso.example',
      'Contoso No Reader',
      'Viewer with no Azure role',
      withAppRoles('viewer'),
    ),
    person('guest@contoso.example', 'Contoso Guest', 'Guest with no email claim', {
      ...withAppRoles('viewer'),
      guest: true,
      mail: null,
    }),
    person('nobody@contoso.example', 'Contoso Nobody', 'No app role and no group', {}),
    person('admin@fabrikam.example', 'Fabrikam Admin', 'Admin of a second tenant', {
      ...withAppRoles('admin'),
      tenantId: IDS.fabrikam,
    }),
    person('admin@northwind.example', 'Northwind Admin', 'From a tenant that is not admitted', {
      ...withAppRoles('admin'),
      tenantId: IDS.northwind,
    }),
  ];
  return { users, groups: [...teams, group('platform-operators')] };
}
