import { IDS } from '@keyturn/sandbox';
import { expect, test } from 'vitest';
import { useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn();
const SUMMARY = '/azure/user-permissions-summary';
const namesIn = (summary) =>
  [summary.subscriptions, summary.key_vaults, summary.sql_servers].map((list) =>
    list.map(({ name }) => name),
  );

test('each person sees what their own Azure roles allow', async () => {
  expect(namesIn(await keyturn.admin.get(SUMMARY))).toEqual([
    ['Contoso Development', 'Contoso Production'],
    ['kv-contoso-dev', 'kv-contoso-prod'],
    ['sql-contoso-dev', 'sql-contoso-prod'],
  ]);
  const viewer = await keyturn.signIn('viewer@contoso.example');
  expect(namesIn(await viewer.get(SUMMARY))).toEqual([
    ['Contoso Development'],
    ['kv-contoso-dev'],
    ['sql-contoso-dev'],
  ]);
});

test('someone with no Azure role is told which one they need', async () => {
  const summary = await (await keyturn.signIn('noreader@contoso.example')).get(SUMMARY);
  expect(summary).toMatchObject({
    subscriptions: [],
    findings: [{ code: 'no_subscriptions', fix: expect.stringContaining('--role Reader') }],
  });
});

test('a forbidden subscription becomes a finding and spares the rest', async () => {
  keyturn.sandbox.faults.add({ path: `${IDS.production}/providers/Microsoft.KeyVault`, status: 403 });
  const summary = await keyturn.admin.get(SUMMARY);
  expect(namesIn(summary)[1]).toEqual(['kv-contoso-dev']);
  expect(summary.findings).toMatchObject([{ message: expect.stringContaining('Contoso Production') }]);
});
