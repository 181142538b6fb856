import { randomUUID } from 'node:crypto';
import * as fc from 'fast-check';
import { MongoClient } from 'mongodb';
import { describe, expect, onTestFinished, test } from 'vitest';
import { eventually, failureOf, useService } from '../../../testing/contract.ts';
import { engineSettings } from '../../sandbox/src/index.ts';
import { atlasEngine } from '../src/atlas/index.ts';
import { azureSqlEngine } from '../src/azure-sql/engine.ts';
import { runSql } from '../src/azure-sql/sql-server.ts';
import { newPassword } from '../src/generated/random-text.ts';
import { runMongo } from '../src/mongodb/deployment.ts';
import { mongoEngine } from '../src/mongodb/index.ts';
import { parseUri, uriFor } from '../src/mongodb/uri.ts';
import { OutboundGuard } from '../src/network/outbound-guard.ts';

/** Issues a lease, lets `use` try it, revokes it, and gives its credential. Every step runs twice, as after a crash. */
async function leaseLife(engine, connection, role, use, password = newPassword('')) {
  const settings = engine.schema.parse(connection.settings);
  const lease = {
    ...connection,
    settings,
    name: `keyturn-${randomUUID()}`,
    role: engine.defaultRoles.find(({ name }) => name === role)?.definition ?? engine.roleSchema.parse(role),
    database: settings.database,
    password,
    limit: new Date(Date.now() + 3_600_000),
  };
  const twice = async (steps) => {
    for (const step of steps) for (const repeated of [false, true]) await step.perform(lease, { repeated });
  };
  try {
    await twice(engine.issue);
    await eventually(() => engine.verify(lease));
    expect(await engine.listMarked(lease)).toContain(lease.name);
    await use(engine.credential(lease));
  } finally {
    await twice(engine.revoke);
  }
  expect(await engine.listMarked(lease)).not.toContain(lease.name);
  return engine.credential(lease);
}

/** What the official driver may do with a connection string, as the error code of each attempt. */
async function mongoRights({ connection_uri }) {
  const client = new MongoClient(connection_uri);
  const attempt = (call) =>
    call().then(
      () => 'yes',
      ({ code }) => code,
    );
  try {
    return {
      read: await attempt(() => client.db().collection('keyturn_contract').findOne()),
      write: await attempt(() => client.db().collection('keyturn_contract').insertOne({})),
      elsewhere: await attempt(() => client.db('elsewhere').collection('keyturn_contract').findOne()),
    };
  } finally {
    await client.close();
  }
}

const mongoRole = (name, ...roles) => ({ name, definition: { roles, databases: [] } });

const [UNAUTHORIZED, LOGIN_FAILED] = [13, 18];

describe('MongoDB', () => {
  const mongo = useService('MONGODB', (sandbox) => engineSettings(sandbox).mongodb);
  const check = (changes) =>
    mongoEngine.check(
      { ...mongo, settings: mongoEngine.schema.parse({ ...mongo.settings, ...changes }) },
      mongoEngine.defaultRoles,
    );

  test('the check passes, and names a wrong password', async () => {
    expect(await check()).toEqual([]);
    const connection_uri = mongo.settings.connection_uri.replace(/:[^:]*@/, ':wrong@');
    expect(await check({ connection_uri })).toMatchObject([{ code: 'login_failed' }]);
  });

  test.each([
    ['read', { read: 'yes', write: UNAUTHORIZED }],
    ['readWrite', { read: 'yes', write: 'yes' }],
    ['dbAdmin', { read: UNAUTHORIZED, write: UNAUTHORIZED }],
  ])('%s allows what it should, and nothing after revocation', async (role, rights) => {
    const use = async (credential) =>
      expect(await mongoRights(credential)).toEqual({ ...rights, elsewhere: UNAUTHORIZED });
    const credential = await leaseLife(mongoEngine, mongo, role, use, 'a@b:c/d%e?f#g,h=é');
    expect((await mongoRights(credential)).read).toBe(LOGIN_FAILED);
  });

  test('a role that does not exist is named as the cause', async () => {
    expect(await failureOf(leaseLife(mongoEngine, mongo, { roles: ['nope'] }))).toBe(
      'refused mongodb_role_not_found',
    );
  });

  test('the check tries each role', async () => {
    const connection = { ...mongo, settings: mongoEngine.schema.parse(mongo.settings) };
    expect(
      await mongoEngine.check(connection, [mongoRole('typo', 'reed'), mongoRole('fine', 'read')]),
    ).toMatchObject([{ code: 'mongodb_role_not_found', message: expect.stringContaining('Role typo') }]);
  });

  test.runIf(mongo.isSandbox)(
    'an admin that can list users, but not create them or grant a role, fails the check',
    async () => {
      const { users, customRoles } = mongo.sandbox.mongo.selfManaged;
      const { roles } = users[0];
      onTestFinished(() => void (users[0].roles = roles));
      customRoles.push({ role: 'userViewer', db: 'admin', actions: ['viewUsers'] });
      users[0].roles = [{ role: 'userViewer', db: 'admin' }];
      expect((await check())[0].message).toContain('createUser on the database admin');
      users[0].roles = [{ role: 'userAdmin', db: 'admin' }];
      expect((await check())[0].message).toMatch(/^Role read: .* grantRole on the database payments/);
    },
  );

  test('the outbound guard is asked before any connection', async () => {
    const network = { guard: new OutboundGuard([], async () => [{ address: '127.0.0.1', family: 4 }]) };
    const uri = 'mongodb://name:password@db.example:1';
    expect(await failureOf(runMongo(network, uri, 'admin', { ping: 1 }))).toBe('refused address_not_allowed');
  });

  test('a stored connection string may have unescaped characters in its password and options', () => {
    expect(parseUri('mongodb://root:a:b?c#d[e]%40@A.example:1/x?appName=@shop@&tls=true')).toEqual({
      scheme: 'mongodb',
      hosts: 'A.example:1',
      username: 'root',
      password: 'a:b?c#d[e]@',
      path: 'x',
      options: ['appName=@shop@', 'tls=true'],
    });
    for (const password of ['a@b', '12/b'])
      expect(() => parseUri(`mongodb://root:${password}@a.example`)).toThrow(URIError);
  });

  test("a lease's connection string reads back in the driver, with the hosts and options and without the admin", () => {
    const admin = parseUri(
      'mongodb://root:s3cret@a.example:1,[::1]:2/x?replicaSet=rs0&AUTHSOURCE=ops&proxyPassword=hush&tls=true',
    );
    const text = fc.string({ unit: fc.constantFrom(...'ab@:/?#[]%&=+ é世'), minLength: 1 });
    return fc.assert(
      fc.property(text, text, (username, password) => {
        const uri = uriFor(admin, { username, password }, 'shop', 'admin');
        const { options } = new MongoClient(uri);
        expect(options).toMatchObject({
          credentials: { username, password, source: 'admin' },
          dbName: 'shop',
          replicaSet: 'rs0',
          tls: true,
        });
        expect(options.hosts.map(String)).toEqual(['a.example:1', '[::1]:2']);
        expect(parseUri(uri)).toMatchObject({ username, password });
        expect(uri).not.toMatch(/s3cret|hush|root/);
      }),
    );
  });

  test.each([
    ['mongodb://name:p@ss@host/', 'percent-encoded'],
    ['postgres://name:password@host/', 'Expected mongodb://'],
    ['mongodb://name:password@%2Ftmp%2Fmongo.sock', 'Expected mongodb://'],
    ['mongodb://host/', 'a name and a password'],
    ['mongodb://name:password@host/?authMechanism=MONGODB-OIDC', 'SCRAM'],
    ['mongodb+srv://name:password@cluster0.ab1cd.mongodb.net/', 'mongodb_atlas'],
  ])('%s is refused with the cause', (connection_uri, cause) => {
    expect(
      mongoEngine.schema.safeParse({ connection_uri, database: 'shop' }).error.issues[0].message,
    ).toContain(cause);
  });
});

describe('Atlas', () => {
  const atlas = useService('ATLAS', (sandbox) => engineSettings(sandbox).mongodb_atlas);

  test('the check passes, and names a wrong secret or project', async () => {
    const check = (changes) =>
      atlasEngine.check({ ...atlas, settings: { ...atlas.settings, ...changes } }, atlasEngine.defaultRoles);
    expect(await check()).toEqual([]);
    expect(await check({ client_secret: 'wrong' })).toMatchObject([{ code: 'atlas_access_denied' }]);
    expect(await check({ project_id: '0'.repeat(24) })).toMatchObject([{ code: 'atlas_refused' }]);
  });

  test.runIf(atlas.isSandbox)('calls share one token', async () => {
    await atlasEngine.check(atlas, []);
    atlas.sandbox.faults.add({ path: '/api/oauth/token', status: 429 });
    expect(await atlasEngine.check(atlas, []).finally(() => atlas.sandbox.faults.clear())).toEqual([]);
  });

  test('the check tries each role', async () => {
    const roles = [
      mongoRole('a', 'dbOwner'),
      mongoRole('b', 'readAnyDatabase@admin'),
      mongoRole('c', 'typo@admin'),
    ];
    expect(await atlasEngine.check(atlas, roles)).toMatchObject([
      { code: 'mongodb_role_not_found' },
      { code: 'rights_not_proved', severity: 'warning' },
    ]);
  });

  test.runIf(atlas.isSandbox)('a read-only service account fails the check', async () => {
    atlas.sandbox.mongo.atlas.isReadOnly = true;
    onTestFinished(() => void (atlas.sandbox.mongo.atlas.isReadOnly = false));
    expect(await atlasEngine.check(atlas, [])).toMatchObject([{ code: 'atlas_access_denied' }]);
  });

  test('a user logs in once it is deployed', () =>
    leaseLife(atlasEngine, atlas, 'read', async (credential) =>
      expect((await mongoRights(credential)).read).toBe('yes'),
    ));
});

describe('Azure SQL', () => {
  const sql = useService('AZURE_SQL', (sandbox) => engineSettings(sandbox).azure_sql);
  const isMember = async (account, role) =>
    (await runSql(sql, sql.settings.database, `SELECT IS_ROLEMEMBER('${role}') AS yes`, account))[0].yes;

  test('the check names a role that the database lacks', async () => {
    const roles = [{ name: 'audit', definition: { member_of: ['DB_DataReader', 'no_such_role'] } }];
    expect(await azureSqlEngine.check(sql, roles)).toMatchObject([
      { code: 'sql_role_not_found', message: expect.stringMatching(/^Role audit: .*no_such_role/) },
    ]);
  });

  test('a contained user has its roles and no others, and cannot log in after revocation', async () => {
    expect(await azureSqlEngine.check(sql, azureSqlEngine.defaultRoles)).toEqual([]);
    const credential = await leaseLife(azureSqlEngine, sql, 'read', async (account) => {
      expect([await isMember(account, 'db_datareader'), await isMember(account, 'db_datawriter')]).toEqual([
        1, 0,
      ]);
      const asReader = { ...sql, settings: { ...sql.settings, ...account }, name: 'keyturn-unseen' };
      expect(await failureOf(azureSqlEngine.revoke[0].perform(asReader))).toBe(
        'refused sql_permission_missing',
      );
    });
    expect(await failureOf(isMember(credential, 'db_datareader'))).toBe('rejected login_failed');
  });
});
