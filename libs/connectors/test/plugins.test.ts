import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../../../testing/contract.ts';
import { checksumOf } from '../../../testing/plugins.ts';
import { scratchDirectory } from '../../../testing/scratch.ts';
import { pluginEngine } from '../src/plugins/index.ts';
import { createUserCommand, dropUserCommand } from '../src/plugins/mongo-commands.ts';
import { callPlugin } from '../src/plugins/process.ts';

const directory = scratchDirectory();
afterAll(() => directory.remove());

let count = 0;
function pluginOf(script, changes = {}) {
  const path = join(directory.path, `plugin-${count++}`);
  writeFileSync(path, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return { name: 'sample', path, sha256: checksumOf(path), timeoutMs: 30_000, ...changes };
}

const ping = (plugin, secrets) =>
  callPlugin(plugin, { method: 'ping', params: {} }, z.looseObject({}), secrets);

test("a plugin gets none of the server's environment", async () => {
  const { names } = await ping(
    pluginOf(`echo "{\\"data\\":{\\"names\\":\\"$(env | cut -d= -f1 | xargs)\\"}}"`),
  );
  expect(names.split(' ').filter((name) => !['PWD', 'SHLVL', '_'].includes(name))).toEqual(['PATH']);
});

test('a file that has changed is not run', async () => {
  const plugin = pluginOf('echo \'{"data":{}}\'');
  writeFileSync(plugin.path, `#!/bin/sh\ntouch ${plugin.path}.ran\n`);
  expect(await failureOf(ping(plugin))).toBe('refused plugin_checksum_mismatch');
  expect(existsSync(`${plugin.path}.ran`)).toBe(false);
});

test.each([
  ['yes | tr -d "\\n"', 'refused plugin_output_too_large'],
  ['echo starting up', 'refused plugin_answer_invalid'],
  ['exit 3', 'transient plugin_crashed'],
  ['echo \'{"error":"no"}\'', 'refused plugin_refused'],
  ['echo \'{"error":{"message":"busy","retryable":true}}\'', 'transient plugin_refused'],
  ['printf \'\\357\\273\\277{"data":{}}\\r\\n\'', 'no failure'],
  ['printf \'{"data":{}}\'', 'no failure'],
])('%s gives: %s', async (script, expected) => {
  expect(await failureOf(ping(pluginOf(script)))).toBe(expected);
});

test('a plugin that hangs is ended, with what it started', async () => {
  const pidFile = join(directory.path, 'pid');
  const plugin = pluginOf(`sleep 100 &\necho $! > ${pidFile}\nwait`, { timeoutMs: 2000 });
  expect(await failureOf(ping(plugin))).toBe('transient plugin_timeout');
  const status = `/proc/${readFileSync(pidFile, 'utf8').trim()}/status`;
  await expect.poll(() => existsSync(status) && !readFileSync(status, 'utf8').includes('zombie')).toBe(false);
});

test('secrets are blanked out of its errors', async () => {
  await expect(ping(pluginOf('echo \'{"error":"hunter2 is wrong"}\''), ['hunter2'])).rejects.toThrow(
    '[secret] is wrong',
  );
});

test('it gets its own configuration, but not the admin connection', async () => {
  const described = {
    name: 'Sample',
    version: '1',
    capabilities: ['mongo_command'],
    config_schema: {
      properties: { key: { type: 'string', writeOnly: true }, size: { type: 'integer', default: 3 } },
    },
    default_roles: [{ name: 'any' }],
  };
  const seen = join(directory.path, 'seen');
  const engine = await pluginEngine(pluginOf(`cat > ${seen}\necho '${JSON.stringify({ data: described })}'`));
  const settings = engine.schema.parse({
    key: 'k',
    connection_uri: 'mongodb://admin:pw@db.example',
    database: 'shop',
  });
  await engine.issue[0].perform({ settings });
  expect(JSON.parse(readFileSync(seen, 'utf8'))).toEqual({
    method: 'ping',
    params: { config: { key: 'k', size: 3, database: 'shop', auth_database: 'admin' } },
  });
  expect(z.toJSONSchema(engine.schema).properties.key.writeOnly).toBe(true);
  expect(engine.defaultRoles).toMatchObject([{ permission: 'leases:privileged' }]);
});

test("a mongo_command may concern only the lease's own user and the engine's database", () => {
  const lease = { name: 'keyturn-1', settings: { database: 'shop' } };
  const good = { createUser: 'keyturn-1', pwd: 'p'.repeat(20), roles: ['read'] };
  expect(createUserCommand(lease).parse(good).roles).toEqual([{ role: 'read', db: 'shop' }]);
  const bad = [
    { ...good, createUser: 'someone' },
    { ...good, roles: [{ role: 'root', db: 'admin' }] },
    { dropDatabase: 1, ...good },
    { dropUser: 'keyturn-1' },
  ];
  expect(bad.filter((command) => createUserCommand(lease).safeParse(command).success)).toEqual([]);
  expect(dropUserCommand(lease).safeParse({ dropUser: 'admin' }).success).toBe(false);
});
