#!/usr/bin/env node
// An external engine that leases MongoDB users without ever seeing the admin connection: it only says which
// command the server should run. docs/plugins.md describes the protocol.
import { createInterface } from 'node:readline';

interface Params {
  config: { team: string };
  username: string;
  password: string;
  definition: { role: string };
}

const methods: Record<string, (params: Params) => object> = {
  describe: () => ({
    name: 'MongoDB reader',
    version: '1.0.0',
    description: 'Leases MongoDB users that are labelled with a team.',
    capabilities: ['ping', 'generate', 'validate', 'mongo_command'],
    config_schema: {
      properties: {
        team: { type: 'string', title: 'Team', description: 'Is returned with each credential.' },
      },
      required: ['team'],
    },
    role_schema: { properties: { role: { type: 'string', title: 'MongoDB role' } }, required: ['role'] },
    default_roles: [
      { name: 'read', description: 'Reads data', permission: 'leases:create', definition: { role: 'read' } },
    ],
  }),

  ping: () => ({}),

  generate: ({ config, username, password, definition }) => ({
    team: config.team,
    mongo_command: { createUser: username, pwd: password, roles: [definition.role] },
  }),

  validate: ({ username }) => ({ valid: true, mongo_command: { dropUser: username } }),
};

for await (const line of createInterface({ input: process.stdin })) {
  const { method, params } = JSON.parse(line) as { method: string; params: Params };
  const data = methods[method]?.(params);
  const reply = data ? { data } : { error: `There is no method ${method}.` };
  process.stdout.write(`${JSON.stringify(reply)}\n`);
}
