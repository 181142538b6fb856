import { randomBytes } from 'node:crypto';
import type { SeedStep } from './step.ts';

const DAY_MS = 86_400_000;

/** Vendor API keys that cannot be rotated automatically, with the days until each expires. */
const VENDOR_KEYS = {
  SEARCH_API_KEY: { days: 24, description: "The search provider's admin key" },
  MAPS_API_KEY: { days: 47, description: 'Completes delivery addresses' },
  CDN_PURGE_TOKEN: { days: 71, description: 'Clears the cache after a release' },
};

export const storefront: SeedStep = async (admin) => {
  await admin.ensure('/projects', 'slug', {
    slug: 'storefront',
    name: 'Storefront',
    description: 'The web shop',
    environments: ['dev', 'prod'],
  });
  for (const [key, { days, description }] of Object.entries(VENDOR_KEYS)) {
    const path = (environment: string): string =>
      `/projects/storefront/environments/${environment}/secrets/${key}`;
    await admin.call('PUT', path('dev'), { value: randomBytes(18).toString('base64url') });
    await admin.call('PUT', path('prod'), {
      value: randomBytes(18).toString('base64url'),
      description,
      expires_at: new Date(Date.now() + days * DAY_MS).toISOString(),
    });
  }
};
