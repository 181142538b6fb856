import { findingsOf } from '../failure.ts';
import type { Lease, LeaseEngine } from '../leasing/engine.ts';
import { checkEachRole } from '../leasing/role-checks.ts';
import { AdminRights } from './admin-rights.ts';
import { runMongo } from './deployment.ts';
import { grantsOf, MONGO_ROLES, type MongoRole, possibleGrants } from './roles.ts';
import {
  type MongoCredential,
  mongoCredential,
  mongoHome,
  type MongoSettings,
  mongoSettingsSchema,
  MongoUsers,
} from './users.ts';

const credentialOf = ({ settings, name, password, database }: Lease<MongoSettings>): MongoCredential =>
  mongoCredential(settings, { username: name, password }, database ?? settings.database);

export const mongoEngine: LeaseEngine<MongoSettings, MongoRole> = {
  type: 'mongodb',
  title: 'MongoDB',
  description: 'Leases users on a self-managed MongoDB deployment.',
  schema: mongoSettingsSchema,
  ...MONGO_ROLES,
  requirements: [
    {
      name: 'userAdminAnyDatabase',
      reason:
        'To create and drop the users. userAdmin on the authentication database and each leased one will do.',
    },
  ],
  home: mongoHome,
  check: (connection, roles) =>
    findingsOf(async () => {
      const rights = await AdminRights.read(connection);
      return checkEachRole(roles, (role) => rights.checkGrants(possibleGrants(connection.settings, role)));
    }),

  issue: [
    {
      name: 'user',
      title: 'Create the user',
      perform: (lease) => new MongoUsers(lease).create(credentialOf(lease), grantsOf(lease)),
    },
  ],
  async verify(lease) {
    await runMongo(lease.network, credentialOf(lease).connection_uri, 'admin', { connectionStatus: 1 });
  },
  credential: (lease) => ({ ...credentialOf(lease) }),
  revoke: [
    {
      name: 'drop',
      title: 'Drop the user',
      undoes: 'user',
      perform: (lease) => new MongoUsers(lease).drop(lease.name),
    },
  ],
  listMarked: (connection) => new MongoUsers(connection).names(),
};
