import { z } from 'zod';
import type { Connection } from '../connector.ts';
import { ConnectorError, unlessGone } from '../failure.ts';
import { field, secretField } from '../fields.ts';
import type { Account } from '../password-source.ts';
import { runMongo } from './deployment.ts';
import { USER_EXISTS } from './errors.ts';
import { type Grant, mongoDatabase } from './roles.ts';
import { parseUri, uriFor, uriSchema } from './uri.ts';

export const mongoSettingsSchema = z.strictObject({
  connection_uri: secretField(uriSchema({ needsLogin: true }), {
    title: 'Connection string',
    description: 'Must include the name and password of a user admin. Leases get the same hosts and options.',
  }),
  database: field(mongoDatabase(), {
    title: 'Database',
    description: 'The database that leased users get access to.',
  }),
  auth_database: field(mongoDatabase().default('admin'), {
    title: 'Authentication database',
    description: 'Where the leased users are created.',
  }),
});

export type MongoSettings = z.output<typeof mongoSettingsSchema>;

export const mongoHome = ({ connection_uri, auth_database }: MongoSettings): string =>
  `${parseUri(connection_uri).hosts.toLowerCase().split(',').toSorted().join()}/${auth_database}`;

export interface MongoCredential extends Account, MongoSettings {}

export function mongoCredential(
  settings: MongoSettings,
  account: Account,
  database: string,
): MongoCredential {
  const { connection_uri, auth_database } = settings;
  return {
    ...account,
    database,
    auth_database,
    connection_uri: uriFor(parseUri(connection_uri), account, database, auth_database),
  };
}

/** The users of an engine's authentication database. */
export class MongoUsers {
  constructor(private readonly connection: Connection<MongoSettings>) {}

  /** Names are never reused, so an existing user was created by an earlier attempt for this lease. */
  async create({ username, password }: Account, roles: Grant[]): Promise<void> {
    try {
      await this.#run({ createUser: username, pwd: password, roles, mechanisms: ['SCRAM-SHA-256'] });
    } catch (error) {
      if (!(error instanceof ConnectorError && error.finding.code === USER_EXISTS)) throw error;
    }
  }

  drop(username: string): Promise<void> {
    return unlessGone(this.#run({ dropUser: username }));
  }

  async names(): Promise<string[]> {
    const { users } = (await this.#run({ usersInfo: 1 })) as { users: { user: string }[] };
    return users.map(({ user }) => user);
  }

  #run(command: object): Promise<unknown> {
    const { network, settings } = this.connection;
    return runMongo(network, settings.connection_uri, settings.auth_database, command);
  }
}
