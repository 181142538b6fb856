import { randomUUID } from 'node:crypto';
import type { Connection } from '../connector.ts';
import { asWarning, ConnectorError, findingsOf, stillUnderWay, unlessGone } from '../failure.ts';
import type { LeaseEngine } from '../leasing/engine.ts';
import { checkEachRole } from '../leasing/role-checks.ts';
import { markOf } from '../mark.ts';
import { grantsOf, MONGO_ROLES, type MongoRole, possibleGrants } from '../mongodb/roles.ts';
import { mongoCredential } from '../mongodb/users.ts';
import { urlPath } from '../network/https.ts';
import { AtlasProject, type AtlasSettings, atlasSettingsSchema, userLimit } from './atlas-api.ts';
import { checkGrants } from './roles.ts';

const WEEK_MS = 7 * 86_400_000;
const USUAL_USER_LIMIT = 100;

/** One page is enough: it holds five times the user limit of a project. */
async function usernames(connection: Connection<AtlasSettings>): Promise<string[]> {
  const page = await new AtlasProject(connection).call<{ results: { username: string }[] }>(
    'GET',
    '/databaseUsers?itemsPerPage=500',
  );
  return page.results.map(({ username }) => username);
}

async function isDeploying(connection: Connection<AtlasSettings>): Promise<boolean> {
  const path = urlPath`/clusters/${connection.settings.cluster}/status`;
  return (
    (await new AtlasProject(connection).call<{ changeStatus: string }>('GET', path)).changeStatus ===
    'PENDING'
  );
}

const deleteUser = (connection: Connection<AtlasSettings>, name: string): Promise<void> =>
  unlessGone(new AtlasProject(connection).call('DELETE', urlPath`/databaseUsers/admin/${name}`));

export const atlasEngine: LeaseEngine<AtlasSettings, MongoRole> = {
  type: 'mongodb_atlas',
  title: 'MongoDB Atlas',
  description: "Leases users on an Atlas cluster, through Atlas's Administration API.",
  schema: atlasSettingsSchema,
  ...MONGO_ROLES,
  requirements: [
    {
      name: 'Project Database Access Admin',
      reason: 'For the service account, to create and delete the users.',
    },
  ],
  home: ({ api_url, project_id }) => `${new URL(api_url).origin}/${project_id}`,
  check: (connection, roles) =>
    findingsOf(async () => {
      const { length: users } = await usernames(connection);
      await isDeploying(connection);
      // A read-only service account is refused even for a user that does not exist.
      await deleteUser(connection, markOf(randomUUID()));
      return [
        ...(users >= USUAL_USER_LIMIT
          ? [asWarning(userLimit(`The project already has ${users} users.`))]
          : []),
        ...(await checkEachRole(roles, (role) =>
          checkGrants(connection, possibleGrants(connection.settings, role)),
        )),
      ];
    }),

  issue: [
    {
      name: 'user',
      title: 'Create the user',
      async perform(lease) {
        try {
          await new AtlasProject(lease).call('POST', '/databaseUsers', {
            groupId: lease.settings.project_id,
            databaseName: 'admin',
            username: lease.name,
            password: lease.password,
            roles: grantsOf(lease).map(({ role, db }) => ({ roleName: role, databaseName: db })),
            scopes: [{ type: 'CLUSTER', name: lease.settings.cluster }],
            // Atlas rejects a date more than a week ahead.
            ...(+lease.limit < Date.now() + WEEK_MS && { deleteAfterDate: lease.limit.toISOString() }),
          });
        } catch (error) {
          if (!(error instanceof ConnectorError && error.finding.code === 'atlas_user_exists')) throw error;
        }
      },
    },
  ],

  // Keyturn need not be on the cluster's own access list, so it asks Atlas instead of logging in.
  async verify(lease) {
    if (await isDeploying(lease))
      throw stillUnderWay('atlas_deploying', 'Waiting for Atlas to deploy the user to the cluster.');
  },

  credential: ({ settings, name, password, database }) => ({
    ...mongoCredential(
      { ...settings, auth_database: 'admin' },
      { username: name, password },
      database ?? settings.database,
    ),
  }),

  revoke: [
    {
      name: 'drop',
      title: 'Delete the user',
      undoes: 'user',
      perform: (lease) => deleteUser(lease, lease.name),
    },
  ],
  listMarked: usernames,
};
