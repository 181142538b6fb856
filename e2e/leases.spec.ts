import { expect } from '@playwright/test';
import { choose, press, signIn, test } from './support.ts';

test('set up an engine, lease a user, renew it and revoke it', async ({ page, demo }) => {
  const dialog = page.getByRole('dialog');
  const { mongo, ports } = demo.sandboxState;
  const users = () => demo.sandboxState.mongo.selfManaged.users.map(({ user }) => user);
  const address = (password) =>
    `mongodb://${mongo.admin.user}:${encodeURIComponent(password)}@127.0.0.1:${ports.mongodb}`;
  await signIn(page, 'admin@contoso.example', '/leases/engines');

  await press(page, 'Set up an engine');
  await choose(page, dialog.getByLabel(/^Type/), /^MongoDB$/);
  await dialog.getByLabel(/^Name/).fill('ledger');
  await dialog.getByLabel(/^Connection string/).fill(address('wrong'));
  await dialog.getByLabel(/^Database/).fill('ledger');
  await press(dialog, 'Test');
  await expect(dialog).toContainText('does not accept this password');
  await dialog.getByLabel(/^Connection string/).fill(address(mongo.admin.password));
  await press(dialog, 'Add engine');

  await page.getByRole('link', { name: 'ledger' }).click();
  await press(page, 'Lease a credential');
  await dialog.getByLabel('TTL').fill('25h');
  await press(dialog, 'Lease');
  await expect(dialog.getByLabel('TTL')).toHaveAccessibleDescription(/maximum TTL of 24h/);
  await dialog.getByLabel('TTL').fill('20m');
  await press(dialog, 'Lease');
  await expect(dialog).toContainText('It is shown only once');
  const username = (await dialog.getByRole('definition').first().textContent()).trim();
  expect(users()).toContain(username);
  await press(dialog, 'Done');

  const leases = page.getByRole('table', { name: 'Leases' });
  const countdown = leases.locator('time');
  await expect(countdown).toHaveText(/^0:1\d:\d\d$/);
  const expiry = await countdown.getAttribute('datetime');
  await press(leases, 'Renew');
  await expect(countdown).not.toHaveAttribute('datetime', expiry);
  await press(leases, 'Revoke');
  await press(dialog, 'Revoke');
  await expect(page.getByText('No open leases')).toBeVisible();
  expect(users()).not.toContain(username);
});
