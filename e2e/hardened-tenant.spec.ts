import { expect } from '@playwright/test';
import { choose, press, signIn, test, visit } from './support.ts';

test.use({ demoFlags: ['--hardened'] });

const stateOf = async ({ ready }) => (await fetch(`${ready.sandbox.control_url}/state`)).json();

test('a viewer sees their Azure summary after MFA', async ({ page }) => {
  await signIn(page, 'viewer@contoso.example', '/azure');
  await page.getByRole('link', { name: 'Sign in with MFA' }).click();
  await page.getByRole('link', { name: 'viewer@contoso.example' }).click();
  await expect(page.getByRole('table', { name: 'Subscriptions' })).toContainText('Contoso Development');
});

test('an admin rotates a secret, a certificate and a password into Key Vault', async ({ page, demo }) => {
  const dialog = page.getByRole('dialog');
  const source = page.getByRole('region', { name: 'Source' });
  const target = page.getByRole('group', { name: 'Target 1' });

  async function setUp(name, kind, fillSource) {
    await visit(page, '/projects/payments/rotations/new');
    await page.getByLabel('Rotation name').fill(name);
    await choose(page, source.getByLabel(/^Kind/), kind);
    await fillSource();
    await page.getByLabel('Secret key').fill(name.replaceAll('-', '_'));
    await press(page, 'Add a target');
    await choose(page, target.getByLabel('Kind'), 'through kv-contoso-prod');
    await page.getByLabel('Rotate', { exact: true }).selectOption('none');
    await press(page, 'Create rotation');
  }

  async function dryRun(expected) {
    await press(page, 'Dry run');
    await expect(dialog).toContainText(expected);
    await page.keyboard.press('Escape');
  }

  async function rotate(key, nameInVault) {
    await dryRun('The dry run found nothing that would stop a run');
    await press(page, 'Rotate now');
    await expect(page.getByRole('region', { name: `Key Vault secret ${nameInVault}` })).toContainText(
      'in sync',
    );
    const { value } = await demo.api('GET', `/projects/payments/environments/prod/secrets/${key}`);
    expect((await stateOf(demo)).vaults['kv-contoso-prod'][nameInVault]).toBe(value);
    return value;
  }

  await signIn(page, 'admin@contoso.example', '/rotations');

  await test.step("a client secret, with the demo's own rotation", async () => {
    await page.getByRole('link', { name: 'payments-api', exact: true }).click();
    await rotate('AZURE_CLIENT_SECRET', 'payments-api-client-secret');
  });

  await test.step('a certificate, once its lifetime is within the policy', async () => {
    await setUp('orders-certificate', 'Entra certificate', async () => {
      await choose(page, source.getByRole('combobox', { name: 'App registration' }), 'orders-api');
      await source.getByLabel('Lifetime in days').fill('180');
    });
    await expect(source.getByLabel('Lifetime in days')).toHaveAccessibleDescription(/at most 90 days/);
    await source.getByLabel('Lifetime in days').fill('90');
    await press(page, 'Create rotation');
    expect(await rotate('orders_certificate', 'orders-certificate')).toContain('BEGIN CERTIFICATE');
  });

  await test.step('a database password, once it has an expiry in the vault', async () => {
    await setUp('reporting-db', 'Azure SQL password', async () => {
      await choose(page, source.getByLabel('Kind of account'), 'Login');
      await source.getByLabel('Database').fill('payments');
      await choose(page, source.getByLabel(/^Account/), 'reporting');
    });
    await dryRun('expires_in_days');
    await press(page, 'Edit');
    await dialog.getByLabel('Expiry in Key Vault, in days').fill('90');
    await press(dialog, 'Save');
    const value = await rotate('reporting_db', 'reporting-db');
    expect(value).toContain(demo.sandboxState.sql['sql-contoso-prod'].logins[0].password);
  });
});

test('an admin takes and revokes an Azure lease, and nothing is left in deleted items', async ({
  page,
  demo,
}) => {
  const dialog = page.getByRole('dialog');
  await signIn(page, 'admin@contoso.example', '/leases/engines/azure');
  await press(page, 'Lease a credential');
  await dialog.getByLabel('Wait until it works').check();
  await press(dialog, 'Lease');
  await expect(dialog).toContainText('It is shown only once');
  await press(dialog, 'Done');
  expect(JSON.stringify((await stateOf(demo)).role_assignments)).toContain('keyturn-');

  await press(page.getByRole('table', { name: 'Leases' }), 'Revoke');
  await press(dialog, 'Revoke');
  await expect(page.getByText('No open leases')).toBeVisible();
  const { role_assignments, deleted_applications, deleted_service_principals } = await stateOf(demo);
  expect([deleted_applications, deleted_service_principals]).toEqual([[], []]);
  expect(JSON.stringify(role_assignments)).not.toContain('keyturn-');
});
