import { describe, expect, test } from 'vitest';
import { launch } from '../../../../testing/demo.ts';
import { freePort } from '../../../../testing/ports.ts';
import { createProject, secretPath } from '../support/fixtures.ts';
import { createDatabase, querySql, useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn();

async function refusal(environment) {
  const server = launch('apps/api/dist/bundle/server.js', [], environment);
  expect(await server.exited).toBe(1);
  expect(server.output).not.toMatch(/^\s+at /m);
  return server.output;
}

describe('the production entry point says why it cannot start', () => {
  test('with no settings it invents none', async () => {
    expect(await refusal({})).toMatch(/DATABASE_URL is not set\n.*KEYTURN_MASTER_KEY is not set/);
  });

  test('when its port is taken', async () => {
    expect(await refusal(keyturn.environment)).toBe(
      `Keyturn cannot start. Port ${keyturn.environment.PORT} is already in use.\n`,
    );
  });

  test('when the database does not answer', async () => {
    const DATABASE_URL = `postgres://keyturn:hunter2@127.0.0.1:${await freePort()}/keyturn`;
    const output = await refusal({ ...keyturn.environment, DATABASE_URL });
    expect(output).toMatch(/The database at 127.0.0.1:\d+ cannot be reached/);
    expect(output).not.toContain('hunter2');
  });
});

test('a wrong master key stops the server, and the right one finds everything as it was', async () => {
  const path = secretPath(await createProject(keyturn), 'KEPT');
  await keyturn.admin.put(path, { value: 'still here' });
  const snapshot = () =>
    keyturn.sql(
      'SELECT (SELECT json_agg(k) FROM organization_keys k), (SELECT json_agg(r) FROM root_keys r) AS roots',
    );
  const before = await snapshot();

  await expect(keyturn.restart({ KEYTURN_MASTER_KEY: 'w'.repeat(44) })).rejects.toThrow(
    /KEYTURN_MASTER_KEY is not the key/,
  );
  expect(await snapshot()).toEqual(before);

  await keyturn.restart();
  expect((await keyturn.admin.get(path)).value).toBe('still here');
});

test('replicas start together on an empty database, as an owner who is no superuser', async () => {
  const url = new URL(await createDatabase());
  const owner = `owner_${url.pathname.slice(1)}`;
  await querySql(
    url.href,
    `CREATE ROLE ${owner} LOGIN PASSWORD 'pw' IN ROLE keyturn_app; ALTER DATABASE ${url.pathname.slice(1)} OWNER TO ${owner}`,
  );
  const asOwner = Object.assign(new URL(url), { username: owner, password: 'pw' }).href;

  const replicas = [await freePort(), await freePort()].map((port) =>
    launch('apps/api/dist/bundle/server.js', [], {
      ...keyturn.environment,
      DATABASE_URL: asOwner,
      PORT: String(port),
    }),
  );
  try {
    await Promise.all(replicas.map((replica) => replica.printed('Keyturn is ready')));
    expect(await querySql(url.href, 'SELECT slug FROM organizations')).toEqual([{ slug: 'contoso' }]);
  } finally {
    for (const { child } of replicas) child.kill('SIGTERM');
  }
  expect(await Promise.all(replicas.map((replica) => replica.exited))).toEqual([0, 0]);
});
