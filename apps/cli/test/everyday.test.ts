import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { CredentialStore } from '@keyturn/auth';
import { engineSettings, IDS } from '@keyturn/sandbox';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { freePort } from '../../../testing/ports.ts';
import { Database } from '../../api/src/platform/index.ts';
import { createProject, createRotation, secretPath } from '../../api/test/support/fixtures.ts';
import { useKeyturn } from '../../api/test/support/keyturn.ts';
import { EXIT_CODES } from '../src/failure.ts';
import { BIN, Machine, SIGNED_IN } from './support/machine.ts';

const ROOT = join(import.meta.dirname, '../../..');
const GUARD = `--import="${join(ROOT, 'testing/loopback-only.mjs')}"`;

const keyturn = useKeyturn();
let token;
beforeAll(async () => void ({ token } = await keyturn.admin.post('/tokens', { name: 'cli' })));

const withToken = (env) =>
  new Machine(keyturn.sandbox, { KEYTURN_URL: keyturn.url, KEYTURN_TOKEN: token, ...env });

async function inProject(secrets = {}) {
  const project = await createProject(keyturn);
  for (const [key, value] of Object.entries(secrets))
    await keyturn.admin.put(secretPath(project, key), { value });
  return Object.assign(withToken({ KEYTURN_PROJECT: project.slug, KEYTURN_ENV: 'prod' }), { project });
}

/** Runs the command on a pseudo-terminal, and types each answer once its question has appeared. */
async function onTerminal(machine, command, answers: [RegExp, string][] = [], env = {}) {
  const line = `"${process.execPath}" "${join(ROOT, BIN)}" ${command}`;
  const child = spawn('script', ['-qec', line, '/dev/null'], {
    env: { PATH: process.env.PATH, TERM: 'xterm-256color', NODE_OPTIONS: GUARD, ...machine.env, ...env },
  });
  onTestFinished(() => void child.kill());
  const closed = once(child, 'close');
  let screen = '';
  child.stdout.on('data', (chunk) => (screen += chunk));
  for (const [question, answer] of answers) {
    await vi.waitFor(() => expect(screen).toMatch(question), 60_000);
    child.stdin.write(`${answer}\r`);
  }
  expect((await closed)[0], screen).toBe(0);
  return screen;
}

// The flags of `script` are those of util-linux.
const withTerminal = test.runIf(process.platform === 'linux');

test('help has examples, a mistake exits with 2, and completion knows flags and their values', async () => {
  const machine = new Machine();
  expect(await machine.ok('secrets set --help')).toMatch(/Examples:\n.*keyturn secrets set/);
  expect(await machine.ok('--help')).toBe(await machine.ok('help'));
  await machine.fails('secret', 2, /Did you mean secrets/);
  await machine.fails('whoami', 3, /keyturn login URL/);
  await machine.fails('whoami --url http://keyturn.example', 2, /unencrypted/);
  await machine.fails('keys status', 1, /DATABASE_URL is not set/);

  machine.write('bin/keyturn', `#!/bin/sh\nexec "${process.execPath}" "${join(ROOT, BIN)}" "$@"`, 0o700);
  const script = `source <(keyturn completion bash)
    try() { COMP_WORDS=(keyturn "$@"); COMP_CWORD=$#; _keyturn; echo "\${COMPREPLY[*]}"; }
    try secrets ''; try auth token --force; try audit list -o ''`;
  const bash = spawn('bash', ['-c', script], {
    env: { PATH: `${machine.home}/bin:${process.env.PATH}`, NODE_OPTIONS: GUARD },
  });
  expect((await bash.stdout.toArray()).join('')).toBe(
    'list get set delete move import export help\n--force-refresh\ntable json\n',
  );
});

describe('login', () => {
  test('learns the Entra settings from the server, and is remembered until logout', async () => {
    const machine = new Machine(keyturn.sandbox, { AZURE_AUTHORITY_HOST: undefined });
    expect(
      await machine.signIn(`login ${keyturn.url}/projects`, { login_hint: 'viewer@contoso.example' }),
    ).toMatchObject(SIGNED_IN);
    expect(await machine.json('auth token keyturn --force-refresh')).toMatchObject({
      claims: { roles: ['viewer'] },
    });
    const { slug } = await createProject(keyturn);
    await machine.fails(`secrets set KEY value -p ${slug} -e prod`, 4, /secrets:write/);
    await machine.ok('logout');
    await machine.fails(`whoami --url ${keyturn.url}`, 3, /keyturn login http/);
  });

  test('takes an API token from standard input, and stores none that the server refuses', async () => {
    const machine = new Machine(keyturn.sandbox);
    await machine.fails(`login ${keyturn.url} --flow token`, 3, /./, { input: `${token}x` });
    await machine.fails('whoami', 3, /No Keyturn server/);
    expect(await machine.run(`login ${keyturn.url} --flow token`, { input: `${token}\r\n` })).toMatchObject(
      SIGNED_IN,
    );
    expect(await machine.ok('whoami')).toContain('Roles\tadmin');
  });

  test("trades a workload's token, and uses a service principal from the environment", async () => {
    const { cluster, apps, world } = keyturn.sandbox;
    const trusted = { issuer: cluster.url, audience: 'keyturn', subject: 'system:serviceaccount:ci:deploy' };
    const { id } = await keyturn.admin.post('/access/machines', { name: 'deploy' });
    await keyturn.admin.post(`/access/machines/${id}/federations`, trusted);
    const machine = new Machine(keyturn.sandbox, { KEYTURN_URL: keyturn.url });

    world.servicePrincipals.find(({ appId }) => appId === apps.reporting.clientId).appRoles = {
      [IDS.signInClient]: ['viewer'],
    };
    const env = {
      AZURE_CLIENT_ID: apps.reporting.clientId,
      AZURE_CLIENT_SECRET: apps.reporting.clientSecret,
    };
    expect(await machine.json('whoami', { env })).toMatchObject({
      roles: ['viewer'],
      user: { kind: 'machine' },
    });

    machine.write('token', await cluster.mint(trusted.subject, trusted));
    expect(await machine.run('login --organization contoso --federated-token-file token')).toMatchObject(
      SIGNED_IN,
    );
    expect(await machine.json('whoami', { env })).toMatchObject({ user: { name: 'deploy' } });

    // A token from a flag is exchanged once, and not stored.
    const subject = 'system:serviceaccount:keyturn:keyturn';
    world.servicePrincipals.find(({ id }) => id === IDS.managedIdentityPrincipal).appRoles = {
      [IDS.signInClient]: ['viewer'],
    };
    for (const [flags, jwt] of [
      ['--organization contoso', await cluster.mint(trusted.subject, trusted)],
      ['--flow workload-identity', await cluster.mint(subject)],
    ]) {
      await machine.ok(`login ${flags} --federated-token ${jwt}`, {
        env: { AZURE_CLIENT_ID: IDS.managedIdentityClient },
      });
      expect(await machine.json('whoami')).toMatchObject({ user: { kind: 'machine' } });
      expect(JSON.stringify(await new CredentialStore(machine.env).read())).not.toContain(jwt);
    }
  });
});

describe('secrets', () => {
  test('are set from standard input, read exactly, listed and deleted', async () => {
    const machine = await inProject();
    await machine.ok('secrets set PASSWORD', { input: 'pä$$ "word"\r\n' });
    expect(await machine.ok('secrets get PASSWORD')).toBe('pä$$ "word"');
    await machine.ok('secrets set PEM --tag tls', { input: 'one\ntwo\n' });
    expect((await keyturn.admin.get(secretPath(machine.project, 'PEM'))).value).toBe('one\ntwo\n');
    expect(await machine.ok('secrets list --tag tls')).toMatch(/^PEM\t1\t\S+\t\t\ttls\n$/);

    await machine.fails('secrets set PASSWORD', 2, /input is empty/);
    await machine.fails('secrets set PASSWORD new --expected-version 0', 6, /version/);
    await machine.fails('secrets delete ..', 2, /not a valid key/);
    await machine.ok('secrets delete PASSWORD');
    await machine.fails('secrets get PASSWORD', 5, /secret/);
    await machine.fails(
      `secrets list --url http://127.0.0.1:${await freePort()}`,
      7,
      /Cannot connect to http\S+ \(ECONNREFUSED\)/,
    );
  });

  test('are imported as they were saved, and exported to a private file', async () => {
    const machine = await inProject({ OLD: 'kept' });
    const input = Buffer.from('\ufeffCITY="Plzeň"\r\nOLD=new\r\n', 'utf16le');
    expect(await machine.ok('secrets import - --dry-run', { input })).toBe('CITY\tcreate\t\nOLD\tupdate\t\n');
    await machine.ok('secrets import - --existing skip', { input });
    await machine.fails('secrets import -', 2, /The input is empty/);
    await machine.ok('secrets export out.json');
    const file = join(machine.home, 'out.json');
    expect([JSON.parse(readFileSync(file, 'utf8')), statSync(file).mode & 0o777]).toEqual([
      { CITY: 'Plzeň', OLD: 'kept' },
      0o600,
    ]);
    await machine.fails('secrets export out.json', 6, /--force/);
  });

  withTerminal('are typed unseen and listed as a table on a terminal, without colour if asked', async () => {
    const machine = await inProject();
    const screen = await onTerminal(machine, 'secrets set TYPED', [[/Value of TYPED: /, 'unseen']]);
    expect([screen.includes('unseen'), screen.includes('\u001b[32m')]).toEqual([false, true]);
    expect((await keyturn.admin.get(secretPath(machine.project, 'TYPED'))).value).toBe('unseen');
    expect(await onTerminal(machine, 'secrets list', [], { NO_COLOR: '1' })).toMatch(
      /^KEY {4}VERSION {2}UPDATED.*\r\nTYPED {2}1 /,
    );
  });
});

describe('run', () => {
  const shell = (flags, script) => ['run', ...flags, '--', 'sh', '-c', script];
  const UNTIL_SIGNAL = 'while :; do sleep 0.1; done';

  test('passes secrets, input and the exit code, but not the token or a variable that runs code', async () => {
    const machine = await inProject({ GREETING: 'a "b"\n$c', LD_PRELOAD: '/none.so' });
    const result = await machine.run(
      shell([], 'cat; printf %s "$GREETING|$LD_PRELOAD|$KEYTURN_TOKEN"; exit 42'),
      { input: 'in|' },
    );
    expect(result).toMatchObject({
      code: 42,
      stdout: 'in|a "b"\n$c||',
      stderr: expect.stringContaining('Skipped the secret LD_PRELOAD'),
    });
    await machine.fails(
      'run --only GREETING no-such-program --help',
      127,
      /Cannot find the program no-such-program/,
    );
  });

  test('passes signals both ways, also from an older Node', async () => {
    const machine = await inProject();
    const oldNode = machine.write(
      'old.mjs',
      `if (process.ppid === ${process.pid}) {
      Object.defineProperty(process.versions, 'node', { value: '20.0.0' });
      process.execPath = '/bin/sh';
    }`,
    );
    const env = { NODE_OPTIONS: `${GUARD} --import="${oldNode}"` };
    const running = machine.start(shell([], `trap 'exit 9' INT; echo "parent $PPID"; ${UNTIL_SIGNAL}`), {
      env,
    });
    expect(Number((await running.prints(/parent (\d+)\n/))[1])).not.toBe(running.child.pid);
    running.child.kill('SIGINT');
    expect(await running.ended).toMatchObject({ code: 9 });
    expect(await machine.run(shell([], 'kill -TERM $$'), { env })).toMatchObject({ signal: 'SIGTERM' });
  });

  test('renews a lease while the program runs, and revokes it at the end', async () => {
    const machine = withToken();
    const input = JSON.stringify(engineSettings(keyturn.sandbox).mongodb);
    await machine.ok('engine setup orders --type mongodb --settings -', { input });
    const users = async () => (await keyturn.sandbox.state()).mongodb_users.map(({ user }) => user);

    const running = machine.start(
      shell(
        ['--lease', 'db=orders/read', '--ttl', '9s'],
        `echo "got $DB_LEASE_ID $DB_USERNAME"; ${UNTIL_SIGNAL}`,
      ),
    );
    const [, id, user] = await running.prints(/got (\S+) (\S+)\n/);
    const { expires_at } = await keyturn.admin.get(`/leases/${id}`);
    await expect
      .poll(async () => (await keyturn.admin.get(`/leases/${id}`)).expires_at > expires_at)
      .toBe(true);
    expect(await users()).toContain(user);
    running.child.kill('SIGTERM');
    expect(await running.ended).toMatchObject({ signal: 'SIGTERM' });
    expect(await users()).not.toContain(user);

    await machine.fails(shell(['--lease', 'orders/read', '--lease', 'b=orders/none'], 'true'), 2, /role/);
    expect((await keyturn.admin.get('/leases?engine=orders')).data).toEqual([]);
  });
});

withTerminal(
  "an engine is set up from its schema's prompts, and its leases are created, renewed and revoked",
  async () => {
    const machine = withToken();
    const { connection_uri, database } = engineSettings(keyturn.sandbox).mongodb;
    const screen = await onTerminal(machine, 'engine setup mongodb --set auth_database=admin', [
      [/Connection.*: /, connection_uri],
      [/Database.*: /, database],
    ]);
    expect(screen).not.toContain(connection_uri);

    const { lease_id, password, expires_at } = await machine.json('lease create mongodb/read --ttl 10m');
    expect(password).toBeTruthy();
    expect((await machine.json(`lease renew ${lease_id} --ttl 1h`)).expires_at > expires_at).toBe(true);
    expect(await machine.ok('lease list --mine')).toContain(`${lease_id}\tmongodb/read\tactive`);
    expect(await machine.json(`lease revoke ${lease_id}`)).toMatchObject({ status: 'revoked' });
  },
);

test('rotate follows a run to its end, the doctor explains a failure, and the audit log has both', async () => {
  const machine = withToken();
  const { config, secretName } = await createRotation(keyturn);
  const { stdout, stderr } = await machine.fails(
    `rotate ${config.name} -o json`,
    0,
    /Every target has the new credential/,
  );
  for (const { title } of JSON.parse(stdout).steps) expect(stderr).toContain(`✓ ${title}`);
  expect((await keyturn.sandbox.state()).vaults['kv-contoso-prod']).toHaveProperty(secretName);

  const broken = await createRotation(keyturn);
  await keyturn.admin.patch(`/integrations/${broken.entra.id}`, { settings: { client_secret: 'wrong' } });
  await machine.fails(`rotate ${broken.config.id}`, 1, /✗ .*\n.*secret/);
  expect(await machine.run('doctor')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining(`${broken.entra.name}\tfailed`),
  });

  expect(await machine.json(`audit --since 1h --limit 2`)).toHaveLength(2);
  await machine.fails('audit verify', 0, /events are intact/);
});

test('the doctor says that the server has lost its database', async () => {
  const check = vi
    .spyOn(keyturn.service(Database), 'check')
    .mockRejectedValue(new Error('Connection refused'));
  onTestFinished(() => check.mockRestore());
  const { code, stderr } = await withToken().run('doctor');
  expect(stderr).toMatch(/cannot reach its database.*DATABASE_URL/s);
  expect(code).toBe(EXIT_CODES.unavailable);
});
