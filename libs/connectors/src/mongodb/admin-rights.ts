import type { Connection } from '../connector.ts';
import { ConnectorError, type Finding } from '../failure.ts';
import { rightsNotProved } from '../leasing/role-checks.ts';
import { runMongo } from './deployment.ts';
import type { Grant } from './roles.ts';
import { parseUri } from './uri.ts';
import type { MongoSettings } from './users.ts';

interface Privilege {
  resource: { db?: string; collection?: string; anyResource?: boolean };
  actions: string[];
}

/** What an engine's admin may do, as the server itself reports it. */
export class AdminRights {
  private constructor(
    private readonly connection: Connection<MongoSettings>,
    private readonly privileges: Privilege[],
  ) {}

  /** Throws unless the admin may create, drop and list the users of the authentication database. */
  static async read(connection: Connection<MongoSettings>): Promise<AdminRights> {
    const { network, settings } = connection;
    const command = { connectionStatus: 1, showPrivileges: true };
    const { authInfo } = (await runMongo(network, settings.connection_uri, 'admin', command)) as {
      authInfo?: { authenticatedUserPrivileges?: Privilege[] };
    };
    const rights = new AdminRights(connection, authInfo?.authenticatedUserPrivileges ?? []);
    for (const action of ['createUser', 'dropUser', 'viewUser'])
      rights.require(action, settings.auth_database);
    return rights;
  }

  require(action: string, database: string): void {
    if (this.#may(action, database)) return;
    const { username } = parseUri(this.connection.settings.connection_uri);
    throw new ConnectorError('refused', {
      code: 'mongodb_permission_missing',
      message: `${username} lacks the action ${action} on the database ${database}.`,
      fix: `db.grantRolesToUser(${JSON.stringify(username)}, [{ role: "userAdmin", db: ${JSON.stringify(database)} }])`,
    });
  }

  /** Checks that each role exists, and that the admin may grant it. */
  async checkGrants(grants: Grant[]): Promise<Finding[]> {
    for (const { db } of grants) this.require('grantRole', db);
    const hidden = grants.find(({ db }) => !this.#may('viewRole', db));
    if (hidden)
      return [
        rightsNotProved(
          `Keyturn could not check that the roles exist in ${hidden.db}.`,
          'Give the admin the action viewRole there.',
        ),
      ];
    const { network, settings } = this.connection;
    const { roles } = (await runMongo(network, settings.connection_uri, 'admin', { rolesInfo: grants })) as {
      roles: Grant[];
    };
    return grants
      .filter(({ role, db }) => !roles.some((found) => found.role === role && found.db === db))
      .map(({ role, db }) => ({
        code: 'mongodb_role_not_found',
        message: `The database ${db} has no role ${role}.`,
        fix: 'Check its spelling. Write a role that is defined in another database as ROLE@DATABASE.',
      }));
  }

  #may(action: string, database: string): boolean {
    return this.privileges.some(
      ({ resource: { db, collection, anyResource }, actions }) =>
        (anyResource || (collection === '' && (db === '' || db === database))) &&
        (actions.includes(action) || actions.includes('anyAction')),
    );
  }
}
