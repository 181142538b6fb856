import axe from 'axe-core';
import { expect } from '@playwright/test';

const [WIDE, NARROW] = [
  { width: 1280, height: 720 },
  { width: 390, height: 720 },
];

/** What axe holds to be serious or critical. */
export async function violations(page, options = {}) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  return page.evaluate(async (more) => {
    const results = await window.axe.run({ resultTypes: ['violations'], ...more });
    return results.violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
      );
  }, options);
}

async function switchTo(page, colorScheme) {
  await page.emulateMedia({ colorScheme });
  await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', colorScheme);
}

/** The themes differ only in colour, so the second needs only the rules about colour. */
export async function inspect(page, name) {
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
  expect.soft(await violations(page), `${name}, light`).toEqual([]);
  await switchTo(page, 'dark');
  expect
    .soft(await violations(page, { runOnly: ['color-contrast', 'link-in-text-block'] }), `${name}, dark`)
    .toEqual([]);
  await switchTo(page, 'light');

  await page.setViewportSize(NARROW);
  const width = () => page.evaluate(() => document.documentElement.scrollWidth);
  await expect.poll(width, `${name} fits a phone`).toBeLessThanOrEqual(NARROW.width);
  await page.setViewportSize(WIDE);
}
