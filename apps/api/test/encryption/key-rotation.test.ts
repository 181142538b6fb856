import { randomBytes } from 'node:crypto';
import { VaultKeys } from '@keyturn/connectors';
import { beforeAll, describe, expect, test } from 'vitest';
import { identityOf } from '../../../../testing/sandbox.ts';
import { rotateDataKeys, rotateRootKey } from '../../src/commands.ts';
import { DataKeyRotation, RootKeyRotation } from '../../src/encryption-key-rotation/index.ts';
import { Encryption } from '../../src/encryption/index.ts';
import { Database, newId } from '../../src/platform/index.ts';
import { loadSettings } from '../../src/platform/settings/settings.ts';
import { tenantTable } from '../../src/platform/database/migrations/sql-migration.ts';
import { vaultNamed } from '../support/azure.ts';
import { createProject, createRotation, environmentPath, rotate, secretPath } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';
import { admitFabrikam } from '../support/people.ts';

const keyturn = useKeyturn();
let project, contoso, fabrikam, theirPath;
beforeAll(async () => {
  project = await createProject(keyturn);
  contoso = (await keyturn.admin.get('/auth/me')).organization.id;
  await keyturn.admin.post(
    `${environmentPath(project)}/import?format=dotenv`,
    Array.from({ length: 250 }, (_, n) => `K${n}=value ${n}`).join('\n'),
  );
  await admitFabrikam(keyturn);
  fabrikam = await keyturn.signIn('admin@fabrikam.example');
  theirPath = secretPath(await createProject(keyturn, fabrikam), 'THEIRS');
  await fabrikam.put(theirPath, { value: 'theirs' });
  await keyturn.sql(tenantTable('latecomers', 'sealed_note bytea'));
});

const versionOf = (key) =>
  `(SELECT v.id FROM secret_versions v JOIN secrets s ON s.id = secret_id WHERE key = '${key}')`;
const rotationAt = async (path) => (await keyturn.admin.get(path)).rotation;
const finished = (path) => expect.poll(() => rotationAt(path)).toBeNull();

async function expectEverythingOpens() {
  const { data } = await keyturn.admin.get(`${environmentPath(project)}/values`);
  expect(data.filter(({ key, value }) => value === `value ${key.slice(1)}`)).toHaveLength(250);
  expect((await fabrikam.get(theirPath)).value).toBe('theirs');
  expect((await keyturn.admin.get('/audit-logs/verify')).valid).toBe(true);
}

/** Copies one secret's ciphertext over another's, and gives the function that undoes it. */
async function transplant(from, to) {
  const [{ id, sealed_value }] = await keyturn.sql(
    `SELECT * FROM secret_versions WHERE id = ${versionOf(to)}`,
  );
  await keyturn.sql(
    `UPDATE secret_versions SET sealed_value = (SELECT sealed_value FROM secret_versions WHERE id = ${versionOf(from)}) WHERE id = $1`,
    [id],
  );
  return () => keyturn.sql('UPDATE secret_versions SET sealed_value = $2 WHERE id = $1', [id, sealed_value]);
}

test('a ciphertext does not open in another row, or in another organization under the same row id', async () => {
  const undo = await transplant('K1', 'K2');
  expect(await keyturn.admin.request('GET', secretPath(project, 'K2'))).toMatchObject({
    status: 500,
    text: expect.not.stringContaining('value 1'),
  });
  await undo();

  const path = theirPath.replace('THEIRS', 'STOLEN');
  await fabrikam.put(path, { value: 'placeholder' });
  await keyturn.sql(
    `UPDATE secret_versions SET (id, sealed_value) = (SELECT id, sealed_value FROM secret_versions WHERE id = ${versionOf('K1')}) WHERE id = ${versionOf('STOLEN')}`,
  );
  expect(await fabrikam.request('GET', path)).toMatchObject({
    status: 500,
    text: expect.not.stringContaining('value 1'),
  });
  await fabrikam.delete(path);
  await fabrikam.post(`${path}/purge`);
});

describe('the data key', () => {
  const note = (id) => ({ record: id, field: 'latecomers.sealed_note' });
  async function addNote(tx, id) {
    await tx.query('INSERT INTO latecomers (id, sealed_note) VALUES ($1, $2)', [
      id,
      await keyturn.service(Encryption).seal(tx, 'noted', note(id)),
    ]);
  }

  test('rotates while another replica reads and writes, and the old key is then destroyed', async () => {
    const { config } = await createRotation(keyturn);
    await rotate(keyturn, config);
    await using replica = await keyturn.replica();
    const path = secretPath(project, 'BUSY', 'dev');
    let writes = 0;
    async function useReplica() {
      await replica.admin.put(path, { value: `write ${++writes}` });
      expect((await replica.admin.get(secretPath(project, `K${writes % 250}`))).value).toBe(
        `value ${writes % 250}`,
      );
    }
    await useReplica();

    await keyturn.admin.post('/data-keys/rotate');
    do await useReplica();
    while (await rotationAt('/data-keys'));
    await useReplica();
    expect((await keyturn.admin.get('/data-keys')).keys).toMatchObject([
      { version: 2, status: 'active' },
      { version: 1, status: 'retired', sealed_values: 0 },
    ]);

    await keyturn.sql("UPDATE organization_keys SET retired_at = retired_at - interval '1 hour'");
    await keyturn.sweep('data keys');
    expect((await keyturn.admin.get('/data-keys')).keys).toHaveLength(1);
    expect((await fabrikam.get('/data-keys')).keys).toMatchObject([{ version: 1 }]);
    await expectEverythingOpens();
    for (let version = 1; version <= writes; version++)
      expect((await keyturn.admin.get(`${path}?version=${version}`)).value).toBe(`write ${version}`);
    expect((await rotate(keyturn, config)).status).toBe('completed');
  });

  test('waits for a transaction that sealed with the old key, in a table that it was never told of', async () => {
    const [id, database] = [newId(), keyturn.service(Database)];
    await database.transaction(contoso, async (tx) => {
      await addNote(tx, id);
      await keyturn.admin.post('/data-keys/rotate');
      const waiting =
        "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock' AND query LIKE '%organization_keys%'";
      await expect.poll(() => keyturn.sql(waiting)).toHaveLength(1);
      expect((await keyturn.admin.refused('POST', '/data-keys/rotate')).code).toBe('rotation_under_way');
    });
    await finished('/data-keys');
    const [{ sealed_note }] = await keyturn.sql('SELECT sealed_note FROM latecomers');
    expect(sealed_note.readUInt32BE(1)).toBe(3);
    expect(await keyturn.service(Encryption).open({ organizationId: contoso }, sealed_note, note(id))).toBe(
      'noted',
    );
  });

  test('keeps the old key while a value does not open, shows progress, and is resumed by the command', async () => {
    const undo = await transplant('K1', 'K2');
    await keyturn.admin.post('/data-keys/rotate');
    await expect
      .poll(async () => (await rotationAt('/data-keys')).problem?.code)
      .toBe('sealed_value_unreadable');
    const { done, total } = await rotationAt('/data-keys');
    expect(total - done).toBe(1);

    await undo();
    const printed = [];
    await rotateDataKeys(loadSettings(keyturn.environment), 'contoso', (line) => printed.push(line));
    expect(printed.at(-1)).toBe('Data key of contoso: rotated.');
    expect((await keyturn.service(DataKeyRotation).status(contoso)).keys[0].version).toBe(4);
    await expectEverythingOpens();
  });
});

describe('the root key', () => {
  const ROOTS = '/installation/root-keys';
  const keyUrl = () => `${keyturn.sandbox.urls.vaults['kv-contoso-prod']}/keys/keyturn-root`;
  const inVaultOnly = () => ({ KEYTURN_ROOT_KEY_URL: keyUrl(), KEYTURN_MASTER_KEY: '' });
  function createVersion(options) {
    const { cloud, apps } = keyturn.sandbox;
    const vault = VaultKeys.of({ cloud, settings: { vault_url: keyUrl(), ...identityOf(apps.vaultWriter) } });
    return vault.manage((client) => client.createRsaKey('keyturn-root', { hsm: true, ...options }));
  }

  test('moves into Key Vault, and the master key is then not needed', async () => {
    expect((await keyturn.admin.refused('POST', `${ROOTS}/rotate`)).code).toBe('root_key_unchanged');
    await expect(keyturn.restart({ KEYTURN_ROOT_KEY_URL: keyUrl() })).rejects.toThrow(
      /KEYTURN_ROOT_KEY_URL cannot be used.*not found/,
    );

    const { id } = await createVersion();
    await keyturn.restart({ KEYTURN_ROOT_KEY_URL: keyUrl() });
    await keyturn.admin.post(`${ROOTS}/rotate`);
    await finished(ROOTS);
    expect((await keyturn.admin.get(ROOTS)).keys).toMatchObject([{ id, kind: 'key_vault' }]);

    await expect(keyturn.restart()).rejects.toThrow(/encrypted with the Key Vault key/);
    await keyturn.restart(inVaultOnly());
    await expectEverythingOpens();
  });

  test('follows a new version in the vault, resuming after a failure that readers never notice', async () => {
    const old = (await keyturn.admin.get(ROOTS)).keys[0].id;
    const { id } = await createVersion();
    keyturn.sandbox.faults.add({
      method: 'POST',
      path: `${new URL(old).pathname}/unwrapkey`,
      status: 403,
      times: 1000,
    });
    await keyturn.admin.post(`${ROOTS}/rotate`);
    await expect
      .poll(() => rotationAt(ROOTS))
      .toMatchObject({ done: 0, problem: { message: expect.stringContaining('403') } });
    await expectEverythingOpens();

    keyturn.sandbox.faults.clear();
    await keyturn.service(RootKeyRotation).advance();
    await finished(ROOTS);
    expect((await keyturn.admin.get(ROOTS)).keys).toMatchObject([{ id }]);
  });

  test.each([
    [{ keyOps: ['sign', 'verify'] }, /cannot be used.*does not allow the operation wrapKey.*--ops/],
    [{ expiresOn: new Date('2020-01-01') }, /cannot be used.*expired at 2020.*--expires/],
  ])('a newest version with %o stops the start, and the error names the fix', async (options, message) => {
    await createVersion(options);
    await expect(keyturn.restart(inVaultOnly())).rejects.toThrow(message);
  });

  test('a version that has expired still opens what it wrapped', async () => {
    await createVersion();
    const [{ id }] = await keyturn.sql('SELECT id FROM root_keys');
    const { versions } = vaultNamed(keyturn, 'kv-contoso-prod').keys.at(-1);
    versions.find(({ version }) => id.endsWith(version)).attributes.exp = 1;
    await keyturn.restart(inVaultOnly());
    await expectEverythingOpens();
  });

  test('moves back to a master key by command, and from that to another', async () => {
    const [first, second] = [1, 2].map(() => randomBytes(32).toString('base64'));
    await keyturn.stopServer();
    const moves = [
      { KEYTURN_MASTER_KEY: first, KEYTURN_PREVIOUS_ROOT_KEY_URL: keyUrl() },
      { KEYTURN_MASTER_KEY: second, KEYTURN_PREVIOUS_MASTER_KEY: first },
    ];
    for (const move of moves)
      await rotateRootKey(loadSettings({ ...keyturn.environment, ...move }), () => {});
    await keyturn.restart({ KEYTURN_MASTER_KEY: second });
    await expectEverythingOpens();
  });
});
