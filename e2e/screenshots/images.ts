import { join } from 'node:path';
import { expect } from '@playwright/test';
import { signIn, test, visit } from '../support.ts';

const IMAGES = join(import.meta.dirname, '../../docs/images');

test("the documentation's images", async ({ page, demo }) => {
  async function shoot(name) {
    await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
    await page.screenshot({ path: join(IMAGES, `${name}.png`), animations: 'disabled' });
  }
  const { data } = await demo.api('GET', '/rotation/configs');
  const idOf = (wanted) => data.find(({ name }) => name === wanted).id;
  await signIn(page, 'admin@contoso.example');

  await visit(page, `/rotations/${idOf('payments-db')}`);
  await expect(page.getByRole('article')).toContainText('Start the overlap: completed');
  await shoot('rotation');

  await visit(page, '/');
  await expect(page.getByText('ledger-api-key failed to rotate')).toBeVisible();
  await shoot('overview');
});
