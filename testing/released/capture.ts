// Records what a release stores, for released-data.test.ts. Run it once for each stored format version:
//   node testing/released/capture.ts BUILT_CHECKOUT_OF_THE_RELEASE testing/released/N
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { startEmbeddedDatabase } from '../../libs/embedded-database/src/index.ts';
import { Demo, launch } from '../demo.ts';
import { querySql } from '../sql.ts';
import { cliEnvironment, DEMO_PORT, keysIn, readEverything } from './contents.ts';

const [checkout, output] = process.argv.slice(2);
const demo = Object.assign(new Demo(), { port: DEMO_PORT });
const folder = demo.directory.path;
const start = () => demo.start({}, { program: join(checkout, 'apps/demo/dist/main.js') });

async function keyturn(args, env, input = '') {
  const command = launch(join(checkout, 'apps/cli/bin/keyturn.js'), args, env);
  command.child.stdin.end(input);
  if ((await command.exited) !== 0) throw new Error(command.output);
}

// The stored settings hold the sandbox's ports, so these must be ones that no other test picks.
await start();
const ports = Object.fromEntries(
  Object.keys(demo.sandboxState.ports).map((name, index) => [name, DEMO_PORT + 1 + index]),
);
await demo.stop();
rmSync(folder, { recursive: true });
mkdirSync(join(folder, 'sandbox'), { recursive: true });
writeFileSync(join(folder, 'sandbox/state.json'), JSON.stringify({ ports }));

await start();
const { data: rotations } = await demo.api('GET', '/rotation/configs');
await demo.api(
  'POST',
  `/rotation/configs/${rotations.find(({ name }) => name === 'payments-api').id}/trigger`,
);
await demo.api('POST', '/realms/contoso/engines/azure/generate', { role: 'reader', ttl: '24h' });
await sleep(20_000);
const contents = await readEverything((path) => demo.api('GET', path));
await keyturn(['login', demo.url, '--flow', 'token'], cliEnvironment(folder), demo.ready.token);
await demo.stop();

const database = await startEmbeddedDatabase({ directory: join(folder, 'database') });
await keyturn(['backup', join(folder, 'keyturn.backup')], { DATABASE_URL: database.url, ...keysIn(folder) });
const tables = {};
for (const { tablename } of await querySql(
  database.url,
  "SELECT tablename FROM pg_tables WHERE schemaname = 'public'",
)) {
  const sql = `SELECT coalesce(json_agg(row), '[]')::text AS rows FROM ${tablename} row`;
  tables[tablename] = (await querySql(database.url, sql))[0].rows;
}
await database.stop();

const migrations = {};
const { MIGRATIONS } = await import(join(checkout, 'apps/api/dist/platform/database/migrations/index.js'));
for (const migration of MIGRATIONS.map((Migration) => new Migration()))
  await migration.up({ query: (sql) => (migrations[migration.name] = sql) });

const files = readdirSync(folder, { recursive: true })
  .filter((name) => /^(keys\.json|seed\.json|keyturn\.backup|sandbox\/state\.json|home\/)/.test(name))
  .filter((name) => statSync(join(folder, name)).isFile())
  .map((name) => [name, readFileSync(join(folder, name), 'base64')]);
mkdirSync(output, { recursive: true });
const stored = { migrations, tables, files: Object.fromEntries(files), contents };
writeFileSync(join(output, 'stored.json.gz'), gzipSync(JSON.stringify(stored), { level: 9 }));
writeFileSync(join(output, 'openapi.json'), readFileSync(join(checkout, 'apps/api/dist/openapi.json')));
demo.directory.remove();
