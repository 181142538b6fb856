import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { jsonParts } from '../../src/platform/http/streams.ts';
import { createProject, environmentPath, secretPath } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn();
const LAST = '9999-12-31T23:59:59.999Z';

test.each([
  ['9999-12-31T23:59:59-05:00', LAST],
  ['0000-01-01T00:00:00+05:00', '0001-01-01T00:00:00.000Z'],
])('the expiry %s is stored as %s', async (expires_at, stored) => {
  const path = secretPath(await createProject(keyturn), 'KEY');
  expect((await keyturn.admin.put(path, { value: 'v', expires_at })).expires_at).toBe(stored);
  expect((await keyturn.admin.patch(path, { expires_at })).expires_at).toBe(stored);
});

test('a secret that was stored with an expiry in the year 10000 can be read, rolled back and promoted', async () => {
  const project = await createProject(keyturn);
  const { admin } = keyturn;
  await admin.put(secretPath(project, 'FAR'), { value: 'v' });
  await keyturn.sql(`
    UPDATE secrets SET expires_at = '10000-01-01 04:59:59Z' WHERE key = 'FAR';
    UPDATE secret_versions SET expires_at = '10000-01-01 04:59:59Z' WHERE secret_id IN (SELECT id FROM secrets WHERE key = 'FAR')`);

  for (const list of ['values', 'secrets', 'secrets/FAR/versions'])
    expect((await admin.get(`${environmentPath(project)}/${list}`)).data).toMatchObject([
      { expires_at: LAST },
    ]);
  await admin.post(`${environmentPath(project, 'dev')}/promote`, { from: 'prod', keys: ['FAR'] });
  await admin.post(`${secretPath(project, 'FAR')}/rollback`, { version: 1 });
  expect((await admin.get(secretPath(project, 'FAR', 'dev'))).expires_at).toBe(LAST);
});

test('a large file is imported, promoted and read whole, and a preview opens no value', async () => {
  const project = await createProject(keyturn);
  const values = Object.fromEntries(
    Array.from({ length: 1000 }, (_, index) => [`K${index}`, `${index}\u0001é"`.padEnd(2000, 'x')]),
  );
  const file = Object.entries(values).map(([key, value]) => `"${key}": ${JSON.stringify(value)}\n`);
  await keyturn.admin.post(`${environmentPath(project, 'dev')}/import?format=yaml`, file.join(''));
  const promote = (to, more) =>
    keyturn.admin.post(`${environmentPath(project, to)}/promote`, {
      from: 'dev',
      keys: Object.keys(values),
      ...more,
    });

  const { plan } = await promote('prod', { dry_run: true });
  await promote('prod', { plan });
  const { data } = await keyturn.admin.get(`${environmentPath(project)}/values`);
  expect(Object.fromEntries(data.map(({ key, value }) => [key, value]))).toEqual(values);
  expect((await keyturn.admin.get('/audit-logs/verify')).valid).toBe(true);

  await keyturn.sql(
    "UPDATE secret_versions SET sealed_value = 'damaged' WHERE reason LIKE 'Imported from a yaml%'",
  );
  const { changes } = await promote('prod', { dry_run: true });
  expect(new Set(changes.map(({ action }) => action))).toEqual(new Set(['unchanged']));
});

test.each([
  ['yaml', 'is larger than 64 KiB', `a: "${'\\q'.repeat(500_000)}"`],
  ['yaml', 'line 2: This is not YAML: a backslash', `a: 1\nb: "${'\\q'.repeat(50_000)}"`],
  ['dotenv', 'more than 250000 lines', '\n'.repeat(4_000_000)],
  ['csv', 'line 2: The row has more than 16384 columns', `key,value\n${','.repeat(4_000_000)}`],
])('a %s file is refused with "%s"', async (format, message, file) => {
  const path = `${environmentPath(await createProject(keyturn))}/import?format=${format}`;
  expect((await keyturn.admin.refused('POST', path, file)).detail).toContain(message);
});

test('a list that is too long is refused before its items are checked', async () => {
  const path = secretPath(await createProject(keyturn), 'KEY');
  const { errors } = await keyturn.admin.refused('PUT', path, { value: 'v', tags: Array(400_000).fill(0) });
  expect(errors).toEqual([{ field: 'tags', message: expect.stringContaining('at most 10000') }]);
});

test('JSON in parts is the same text as JSON in one piece', async () => {
  const large = fc.record({
    text: fc.constant('x'.repeat(40_000)),
    absent: fc.constant(undefined),
    rest: fc.jsonValue(),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.dictionary(fc.string(), fc.array(fc.oneof(large, fc.jsonValue()), { maxLength: 3 }), { maxKeys: 3 }),
      (value) => {
        expect([...jsonParts(value)].join('')).toBe(JSON.stringify(value));
      },
    ),
  );
});
