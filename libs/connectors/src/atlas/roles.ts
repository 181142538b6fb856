import type { Connection } from '../connector.ts';
import type { Finding } from '../failure.ts';
import { rightsNotProved } from '../leasing/role-checks.ts';
import type { Grant } from '../mongodb/roles.ts';
import { AtlasProject, type AtlasSettings } from './atlas-api.ts';

const IN_ANY_DATABASE = new Set(['read', 'readWrite', 'dbAdmin']);
const IN_ADMIN = [
  'atlasAdmin',
  'backup',
  'clusterMonitor',
  'dbAdminAnyDatabase',
  'enableSharding',
  'readAnyDatabase',
  'readWriteAnyDatabase',
];

/** Atlas grants only some of MongoDB's built-in roles, and keeps a project's custom roles in the database admin. */
export async function checkGrants(
  connection: Connection<AtlasSettings>,
  grants: Grant[],
): Promise<Finding[]> {
  const others = grants.filter(({ role }) => !IN_ANY_DATABASE.has(role));
  if (others.length === 0) return [];
  const custom = await new AtlasProject(connection).call<{ roleName: string }[]>(
    'GET',
    '/customDBRoles/roles',
  );
  const known = new Set([...IN_ADMIN, ...custom.map(({ roleName }) => roleName)]);
  return others.flatMap(({ role, db }) => {
    if (db !== 'admin') {
      const fix = `Check its spelling. Write a custom or cluster-wide role as ${role}@admin.`;
      return {
        code: 'mongodb_role_not_found',
        message: `Atlas has no role ${role} in the database ${db}.`,
        fix,
      };
    }
    if (known.has(role)) return [];
    return rightsNotProved(
      `${role} is not a custom role of the project, nor a built-in role that Keyturn knows.`,
      'Check its spelling.',
    );
  });
}
