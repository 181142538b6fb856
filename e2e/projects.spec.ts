import { expect } from '@playwright/test';
import { press, signIn, test } from './support.ts';

test("change a project's environments, then delete it", async ({ page, demo }) => {
  await demo.api('POST', '/projects', { slug: 'short-lived' });
  await signIn(page, 'admin@contoso.example', '/projects/short-lived/settings');

  await page.getByLabel('New environment').fill('qa');
  await press(page, 'Add environment');
  await expect(page.getByText('qa', { exact: true })).toBeVisible();

  await press(page, 'Delete project');
  await press(page.getByRole('dialog', { name: 'Delete the project short-lived?' }), 'Delete project');
  await expect(page.getByRole('table', { name: 'Projects' })).not.toContainText('short-lived');
});
