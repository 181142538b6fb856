import { test as base, expect } from '@playwright/test';
import { Demo } from '../testing/demo.ts';

/** Tests with the same flags share one demo. Each fails on an error in the page, or on a request to another origin. */
export const test = base.extend({
  demoFlags: [[], { scope: 'worker', option: true }],
  demo: [
    async ({ demoFlags }, provide) => {
      const demo = new Demo();
      try {
        await provide(await demo.start({}, { command: demoFlags }));
      } finally {
        await demo.remove();
      }
    },
    { scope: 'worker', timeout: 120_000 },
  ],
  /** Every address that a page has asked for or shown, and all that one has put in the browser's storage. */
  traces: [[], { scope: 'worker' }],
  baseURL: ({ demo }, provide) => provide(demo.url),
  page: async ({ page, demo, traces }, provide) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => {
      // Chromium logs every 4xx answer, including those that a test provokes.
      if (message.type() === 'error' && !/status of 4\d\d/.test(message.text())) errors.push(message.text());
    });
    page.on('request', (request) => {
      traces.push(request.url());
      const isFromConsole = !request.isNavigationRequest() && page.url().startsWith(demo.url);
      if (isFromConsole && new URL(request.url()).origin !== demo.url) errors.push(`Loaded ${request.url()}`);
    });
    page.on('framenavigated', (frame) => traces.push(frame.url()));
    await provide(page);
    if (page.url() !== 'about:blank')
      traces.push(await page.evaluate(() => JSON.stringify([localStorage, sessionStorage, history.state])));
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

/** Goes to another page of the console without loading it anew. */
export async function visit(page, path) {
  await expect(page.getByRole('navigation', { name: 'Main' })).toBeVisible();
  await page.evaluate((address) => history.pushState({}, '', address), path);
}
