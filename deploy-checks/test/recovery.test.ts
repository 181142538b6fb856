import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createRotation, rotate, secretPath } from '../../apps/api/test/support/fixtures.ts';
import { startEmbeddedDatabase } from '../../libs/embedded-database/src/index.ts';
import { findTool } from '../../scripts/system-tools.ts';
import { scratchDirectory } from '../../testing/scratch.ts';
import { querySql } from '../../testing/sql.ts';
import { testWith } from '../../testing/test-with.ts';
import { render, ROOT } from './support/helm.ts';
import { LocalCluster } from './support/local-cluster.ts';
import { TERRAFORM } from './support/terraform.ts';

const scratch = scratchDirectory();
afterAll(() => scratch.remove());

/** The shell blocks under one heading of the manual. */
function blocksIn(page, heading) {
  const [section] = readFileSync(join(ROOT, 'docs', page), 'utf8')
    .split(`\n## ${heading}\n`)[1]
    .split('\n## ');
  return [...section.matchAll(/```sh\n(.*?)```/gs)].map(([, block]) => block);
}

test('the compose recipe writes a private file, and never overwrites the master key', () => {
  const [recipe] = blocksIn('deployment.md', 'Without Kubernetes');
  const run = () => spawnSync('sh', ['-c', recipe], { cwd: scratch.path }).status;
  const file = join(scratch.path, '.env');
  expect(run()).toBe(0);
  const written = readFileSync(file, 'utf8');
  expect(written).toMatch(/^KEYTURN_MASTER_KEY=\w{64}$/m);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(run()).not.toBe(0);
  expect(readFileSync(file, 'utf8')).toBe(written);
});

describe('an installation that began as the admin', () => {
  const testWithServers = testWith('psql', 'redis-server');
  const cluster = new LocalCluster();
  const variables = { CHART: 'chart', VAULT: 'kv-acme-prod-gw' };
  const terraform = {};
  let postgres, project, config;

  const urlOf = (user, database) =>
    `postgres://${user}:${user}-password@127.0.0.1:${postgres.port}/${database}`;
  const asAdmin = async () => ({ admin: (await cluster.signIn()).client, sandbox: cluster.sandbox });

  /** Runs the Job that an apply starts. */
  function apply(restoreDatabase) {
    const env = {
      PGHOST: '127.0.0.1',
      PGPORT: String(postgres.port),
      PGUSER: 'owner',
      PGPASSWORD: 'owner-password',
      SERVER_USER: 'keyturn_server',
      SERVER_PASSWORD: 'keyturn_server-password',
    };
    const databases = ['keyturn', restoreDatabase].filter(Boolean);
    const chart = render(
      { image: 'postgres', databases, env },
      { chart: join(TERRAFORM, 'modules/postgres/server-user') },
    );
    const [{ command, args, env: own }] = chart.all('Job')[0].spec.template.spec.containers;
    execFileSync(command[0], [...command.slice(1), ...args], {
      stdio: 'pipe',
      env: {
        PATH: `${dirname(findTool('psql'))}:${process.env.PATH}`,
        ...chart.all('Secret')[0].stringData,
        ...Object.fromEntries(own.map(({ name, value }) => [name, value])),
      },
    });
    terraform.database_url = urlOf('keyturn_server', databases.at(-1));
  }

  const STAND_INS = {
    'helm upgrade keyturn chart -n keyturn --reuse-values': (words) => {
      for (const [, path, value] of words.join(' ').matchAll(/--set (\S+)=(\S+)/g)) {
        const [first, second] = path.split('.');
        cluster.values[first] = second ? { [second]: JSON.parse(value) } : JSON.parse(value);
      }
      return cluster.upgrade();
    },
    'terraform apply -var': ([assignment]) => apply(/^restore_database=(\w+)$/.exec(assignment)[1]),
    'terraform output -raw': ([name]) => terraform[name],
    'az keyvault secret set --vault-name kv-acme-prod-gw --name': ([name, ...options], input) => {
      // A landing zone's policy refuses a secret without these.
      expect(options).toEqual(expect.arrayContaining(['--content-type', '--expires']));
      cluster.vault[name] = input;
    },
    'kubectl -n keyturn annotate externalsecret keyturn': () => cluster.syncSettings(),
    'kubectl -n keyturn exec': ([target, , ...command]) =>
      cluster.exec(
        cluster.find('Deployment', target.replace('deploy/', '')).spec.template.spec.containers[0],
        command,
      ),
    'kubectl -n keyturn create job': ([, from]) =>
      cluster.exec(
        cluster.find('CronJob', from.replace('--from=cronjob/', '')).spec.jobTemplate.spec.template.spec
          .containers[0],
      ),
  };

  /** The shell splits and expands each command. A stand-in then does what the program would. */
  async function follow(line) {
    let output;
    for (const command of line.split(' | ')) {
      const words = execFileSync('sh', ['-uc', `printf '%s\\n' ${command}`], {
        env: { PATH: process.env.PATH, ...variables },
        encoding: 'utf8',
      })
        .trimEnd()
        .split('\n');
      const known = Object.keys(STAND_INS).find((start) => words.join(' ').startsWith(`${start} `));
      expect(known, command).toBeDefined();
      output = await STAND_INS[known](words.slice(known.split(' ').length), output);
    }
    return output;
  }

  const commandsIn = (heading) =>
    blocksIn('recovery.md', heading).join('').replaceAll('\\\n', '').trim().split('\n');

  beforeAll(async () => {
    postgres = await startEmbeddedDatabase({
      directory: join(scratch.path, 'postgres'),
      settings: { fsync: 'off' },
    });
    await querySql(postgres.url, "CREATE ROLE owner LOGIN CREATEDB CREATEROLE PASSWORD 'owner-password'");
    await querySql(urlOf('owner', 'postgres'), 'CREATE DATABASE keyturn');
    await cluster.install(urlOf('owner', 'keyturn'), { backups: { enabled: true, keep: 2 } });
    const keyturn = await asAdmin();
    ({ project, config } = await createRotation(keyturn));
    await keyturn.admin.put(secretPath(project, 'KEPT'), { value: 'before the backup' });
  });

  afterAll(async () => {
    await cluster.remove();
    await postgres?.stop();
  });

  testWithServers('moves to a user of its own, which cannot manage roles', async () => {
    apply();
    apply();
    await cluster.stopServer();
    cluster.vault['keyturn-database-url'] = terraform.database_url;
    cluster.syncSettings();
    await cluster.upgrade();
    expect(await rotate(await asAdmin(), config)).toMatchObject({ status: 'completed' });
    await expect(querySql(terraform.database_url, 'CREATE ROLE another')).rejects.toThrow(
      'permission denied',
    );
  });

  testWithServers(
    'is recovered with the commands in the manual',
    async () => {
      for (let day = 0; day < 3; day++) for (const line of commandsIn('Backups')) await follow(line);
      await (await asAdmin()).admin.put(secretPath(project, 'KEPT'), { value: 'damaged' });

      const printed = [];
      for (const line of commandsIn('Restoring a backup')) {
        const output = await follow(line);
        if (line.includes(' exec ')) {
          expect(cluster.server).toBeUndefined();
          printed.push(output);
        }
        if (line.endsWith('-- ls')) variables.BACKUP = output.trim().split('\n').at(-1);
      }
      expect(printed).toEqual([
        `127.0.0.1:${postgres.port}/keyturn_restored`,
        expect.stringMatching(/^(keyturn-\w+\.backup\n){2}$/),
        expect.stringContaining('Restored'),
      ]);

      const keyturn = await asAdmin();
      expect(await keyturn.admin.get(secretPath(project, 'KEPT'))).toMatchObject({
        value: 'before the backup',
      });
      expect(await rotate(keyturn, config)).toMatchObject({ status: 'completed' });
    },
    120_000,
  );

  testWithServers(
    'is compared with the external systems on request, as after a point-in-time restore',
    async () => {
      await cluster.stopServer();
      expect(await cluster.exec(cluster.container, ['keyturn', 'reconcile'])).toMatch(
        /^default: ([1-9]) of \1 .* match /,
      );
    },
  );
});
