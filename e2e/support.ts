import { test as base, expect } from '@playwright/test';
import { Demo } from '../testing/demo.ts';

/** All tests share one running demo. Each fails on an error in the page. */
export const test = base.extend({
  demo: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, provide) => {
      const demo = new Demo();
      try {
        await provide(await demo.start());
      } finally {
        await demo.remove();
      }
    },
    { scope: 'worker', timeout: 120_000 },
  ],
  baseURL: ({ demo }, provide) => provide(demo.url),
  page: async ({ page }, provide) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => {
      // Chromium logs every 4xx answer, including those that a test provokes.
      if (message.type() === 'error' && !/status of 4\d\d/.test(message.text())) errors.push(message.text());
    });
    await provide(page);
    expect(errors).toEqual([]);
  },
});

export async function choose(page, field, option) {
  await field.click();
  await page.getByRole('option', { name: option }).click();
}

export const press = (within, name) => within.getByRole('button', { name, exact: true }).click();

export async function signIn(page, person, path = '/') {
  await page.goto(
    `/api/v1/auth/sso/entra/login?${new URLSearchParams({ login_hint: person, return_to: path })}`,
  );
}
