import { readFileSync } from 'node:fs';
import { setDefaultCACertificates } from 'node:tls';
import { expect } from '@playwright/test';
import { choose, press, test } from './support.ts';

test('sign in, see Azure, and rotate an app secret into Key Vault', async ({ page, demo }) => {
  const { sandbox } = demo.ready;
  const { apps } = demo.sandboxState.azure;
  const dialog = page.getByRole('dialog');
  const goTo = (name) => page.getByRole('navigation').getByRole('link', { name, exact: true }).click();
  const openTab = (name) => page.getByRole('tab', { name }).click();
  setDefaultCACertificates([readFileSync(sandbox.ca_file, 'utf8')]);

  async function getsAToken(client_secret) {
    const form = {
      grant_type: 'client_credentials',
      client_id: apps.ordersApi.clientId,
      client_secret,
      scope: `${sandbox.graph_url}/.default`,
    };
    const url = `${sandbox.authority_host}/${sandbox.tenant_id}/oauth2/v2.0/token`;
    return (await fetch(url, { method: 'POST', body: new URLSearchParams(form) })).ok;
  }

  async function addIntegration(type, name, app, fillMore = async () => {}) {
    await press(page, 'Add an integration');
    await choose(page, dialog.getByLabel('Type'), type);
    await dialog.getByLabel(/^Name/).fill(name);
    await fillMore();
    await choose(page, dialog.getByLabel('Tenant id'), 'contoso');
    await dialog.getByLabel('Client id').fill(app.clientId);
    await dialog.getByLabel('Client secret').fill(app.clientSecret);
    await press(dialog, 'Add integration');
    const card = page.getByRole('region', { name });
    await press(card, 'Test connection');
    await expect(card).toContainText('connected');
  }

  await test.step('sign in', async () => {
    await page.goto('/');
    await page.getByRole('link', { name: 'Sign in with Microsoft Entra ID' }).click();
    await page.getByRole('link', { name: 'admin@contoso.example' }).click();
    await expect(page.getByRole('button', { name: 'Account: Contoso Admin' })).toBeVisible();
  });

  await test.step('see Azure', async () => {
    await goTo('Azure');
    await expect(page.getByRole('table', { name: 'Subscriptions' })).toContainText('Contoso Production');
    await expect(page.getByRole('table', { name: 'Key Vaults' })).toContainText('kv-contoso-prod');
    await expect(page.getByRole('table', { name: 'SQL servers' })).toContainText('sql-contoso-prod');
  });

  await test.step('create a project, then set and reveal a secret', async () => {
    await goTo('Projects');
    await press(page, 'New project');
    await dialog.getByLabel('Name').fill('Orders');
    await press(dialog, 'Create project');
    await press(page, 'Set a secret');
    await dialog.getByLabel('Key').fill('GREETING');
    await dialog.getByLabel('Value').fill('<b>hello</b>');
    await press(dialog, 'Save');
    await page.getByRole('button', { name: 'Reveal GREETING' }).click();
    await expect(page.getByRole('table')).toContainText('<b>hello</b>');
  });

  await test.step('add and test two integrations', async () => {
    await openTab('Integrations');
    await addIntegration('Entra ID', 'Our tenant', apps.management);
    await addIntegration('Key Vault', 'Our vault', apps.vaultWriter, () =>
      choose(
        page,
        dialog
          .getByRole('combobox', { name: 'Key Vault' })
          .or(dialog.getByRole('textbox', { name: 'Key Vault' })),
        'kv-contoso-prod',
      ),
    );
  });

  await test.step('rotate', async () => {
    await openTab('Rotations');
    await page.getByRole('link', { name: 'New rotation' }).click();
    await page.getByLabel('Rotation name').fill('orders-api');
    await choose(page, page.getByRole('combobox', { name: 'Kind' }), 'Entra client secret');
    await choose(page, page.getByRole('combobox', { name: 'App registration' }), 'orders-api');
    await choose(
      page,
      page.getByRole('region', { name: 'Source' }).getByLabel('Secrets to replace').locator('..'),
      'created in the portal',
    );
    await page.getByLabel('Rotation name').click();
    await page.getByLabel('Secret key').fill('CLIENT_SECRET');
    await press(page, 'Add a target');
    await choose(page, page.getByRole('group', { name: 'Target 1' }).getByLabel('Kind'), 'Key Vault secret');
    await page.getByLabel('Name in the vault').fill('orders-client-secret');
    // The secret has 6 days left and the schedule says 30, so the first run starts by itself.
    await press(page, 'Create rotation');

    await expect(page.getByRole('listitem').filter({ hasText: 'Start the overlap' })).toContainText(
      'completed',
    );
    expect(await getsAToken(apps.ordersApi.clientSecret)).toBe(true);
    const { value } = await demo.api('GET', '/projects/orders/environments/prod/secrets/CLIENT_SECRET');
    const { vaults } = await (await fetch(`${sandbox.control_url}/state`)).json();
    expect(vaults['kv-contoso-prod']['orders-client-secret']).toBe(value);

    await press(page, 'End the overlap');
    await press(dialog, 'End the overlap');
    await expect(page.getByRole('listitem').filter({ hasText: 'Confirm that it is gone' })).toContainText(
      'completed',
    );
    expect([await getsAToken(apps.ordersApi.clientSecret), await getsAToken(value)]).toEqual([false, true]);
  });

  await test.step('find it all in the audit log, after a restart', async () => {
    await goTo('Audit log');
    await expect(page.getByRole('table')).toBeVisible();
    await page.waitForLoadState('networkidle');
    await demo.stop();
    await demo.start();
    await page.reload();

    const expected = {
      'session.started': 'Contoso Admin',
      'azure.browsed': 'contoso',
      'project.created': 'orders',
      'secret.written': 'orders/dev/GREETING',
      'secret.revealed': 'orders/dev/GREETING',
      'integration.created': 'Our vault',
      'integration.tested': 'Our tenant',
      'rotation.created': 'orders-api',
      'rotation.triggered': 'orders-api',
      'rotation.completed': 'orders-api',
      'rotation.retired': 'orders-api',
    };
    for (const [action, target] of Object.entries(expected)) {
      await expect(
        page.getByRole('row').filter({ hasText: action }).filter({ hasText: target }).first(),
      ).toBeVisible();
    }
    await page.goto('/projects/orders');
    await page.getByRole('button', { name: 'Reveal GREETING' }).click();
    await expect(page.getByRole('table')).toContainText('<b>hello</b>');
  });
});
