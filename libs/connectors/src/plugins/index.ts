import { z } from 'zod';
import type { Connection } from '../connector.ts';
import { findingsOf } from '../failure.ts';
import { isSecretField } from '../fields.ts';
import type { Lease, LeaseEngine, LeaseStep, RevocationStep } from '../leasing/engine.ts';
import { rightsNotProved } from '../leasing/role-checks.ts';
import { AdminRights } from '../mongodb/admin-rights.ts';
import {
  mongoCredential,
  mongoHome,
  type MongoSettings,
  mongoSettingsSchema,
  MongoUsers,
} from '../mongodb/users.ts';
import { description } from './description.ts';
import { createUserCommand, dropUserCommand } from './mongo-commands.ts';
import { callPlugin, type Plugin } from './process.ts';

type Values = Record<string, unknown>;

/** The MongoDB settings are there only for a plugin with the capability `mongo_command`. */
type Settings = Values & MongoSettings;

const createUser: LeaseStep<Settings> = {
  name: 'user',
  title: 'Create the user',
  async perform(lease) {
    const { pwd: password, roles } = lease.secrets.command as z.output<ReturnType<typeof createUserCommand>>;
    const account = { username: lease.name, password };
    await new MongoUsers(lease).create(account, roles);
    return { secrets: { login: mongoCredential(lease.settings, account, lease.settings.database) } };
  },
};

/** The only command that `validate` may return. It always runs, so that a faulty plugin cannot leave a user behind. */
const dropUser: RevocationStep<Settings> = {
  name: 'drop',
  title: 'Drop the user',
  undoes: 'user',
  perform: (lease) => new MongoUsers(lease).drop(lease.name),
};

/** Calls `describe` on a plugin, and returns a lease engine that uses the plugin. */
export async function pluginEngine(plugin: Plugin): Promise<LeaseEngine<Settings>> {
  const described = await callPlugin(plugin, { method: 'describe', params: {} }, description);
  const usesMongo = described.capabilities.includes('mongo_command');
  const shape: Record<string, z.ZodType> = {
    ...described.config_schema,
    ...(usesMongo && mongoSettingsSchema.shape),
  };
  const { secret = [], plain = [] } = Object.groupBy(Object.keys(shape), (name) =>
    isSecretField(shape[name] ?? z.never()) ? 'secret' : 'plain',
  );

  function call<Data>(
    { settings }: Connection<Settings>,
    method: string,
    params: Values,
    expected: z.ZodType<Data>,
  ): Promise<Data> {
    const config = { ...settings, ...(usesMongo && { connection_uri: undefined }) };
    const secrets = [...secret.map((name) => settings[name]), params.password].filter(
      (value) => typeof value === 'string',
    );
    return callPlugin(plugin, { method, params: { config, ...params } }, expected, secrets);
  }

  const about = ({ id, name, roleName, role }: Lease): Values => ({
    lease_id: id,
    username: name,
    role: roleName,
    definition: role,
  });

  async function ping(connection: Connection<Settings>): Promise<void> {
    await call(connection, 'ping', {}, z.object({}));
  }

  async function revoke(lease: Lease<Settings>): Promise<void> {
    const mongo_command = (usesMongo ? dropUserCommand(lease) : z.never()).optional();
    await call(
      lease,
      'validate',
      about(lease),
      z.object({ valid: z.literal(true).optional(), mongo_command }),
    );
  }

  const generate: LeaseStep<Settings> = {
    name: 'generate',
    title: 'Have the plugin make the credential',
    async perform(lease, { repeated }) {
      if (repeated) await revoke(lease);
      const params = { ...about(lease), password: lease.password, max_expires_at: lease.limit };
      const expected = z.looseObject({
        mongo_command: usesMongo ? createUserCommand(lease) : z.never().optional(),
      });
      const { mongo_command: command, ...fields } = await call(lease, 'generate', params, expected);
      return { secrets: { command, fields } };
    },
  };

  return {
    type: plugin.name,
    title: `${described.name} ${described.version}`,
    description: described.description,
    schema: z.strictObject(shape) as unknown as LeaseEngine<Settings>['schema'],
    roleSchema: described.role_schema ? z.strictObject(described.role_schema) : z.looseObject({}),
    defaultRoles: described.default_roles,
    requirements: [],
    home: (settings) =>
      JSON.stringify([plain.map((name) => settings[name]), usesMongo && mongoHome(settings)]),
    check: (connection) =>
      findingsOf(async () => {
        await ping(connection);
        if (usesMongo)
          (await AdminRights.read(connection)).require('grantRole', connection.settings.database);
        const message =
          'The plugin responds to a ping. That does not prove that it can issue and revoke each role.';
        return [rightsNotProved(message, 'Request a lease of each role, then revoke it.')];
      }),
    issue: [
      { name: 'ping', title: 'Reach the plugin', perform: ping },
      generate,
      ...(usesMongo ? [createUser] : []),
    ],
    credential: ({ secrets }) => ({
      ...(secrets.fields as Values),
      ...(secrets.login as Values | undefined),
    }),
    revoke: [
      ...(usesMongo ? [dropUser] : []),
      // A plugin that returned an error may still have created something, so this step is skipped only after a
      // failed ping.
      { name: 'validate', title: 'Have the plugin remove the credential', undoes: 'ping', perform: revoke },
    ],
    ...(usesMongo && { listMarked: (connection) => new MongoUsers(connection).names() }),
  };
}
