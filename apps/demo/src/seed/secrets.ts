import { randomBytes } from 'node:crypto';
import type { SeedStep } from './step.ts';

const DAY_MS = 86_400_000;

const path = (environment: string): string => `/projects/payments/environments/${environment}`;
const token = (prefix: string): string => `${prefix}_${randomBytes(18).toString('base64url')}`;
const inDays = (days: number): string => new Date(Date.now() + days * DAY_MS).toISOString();

/** Gives the project a realistic history: imports, promotions, a rollback, missing values and an expiring secret. */
export const secretHistory: SeedStep = async (admin) => {
  const appSettings = {
    Acquirer: { ApiKey: token('test'), MerchantId: '004217' },
    Fraud: { ApiKey: token('test') },
    LEGACY_SFTP_PASSWORD: token('sftp'),
  };
  await admin.call('POST', `${path('dev')}/import?format=json&existing=skip`, appSettings);
  await admin.call('POST', `${path('staging')}/promote`, {
    from: 'dev',
    keys: ['Acquirer__ApiKey', 'Acquirer__MerchantId', 'Fraud__ApiKey'],
  });
  await admin.call('POST', `${path('prod')}/promote`, { from: 'staging', keys: ['Acquirer__MerchantId'] });
  await admin.call('DELETE', `${path('dev')}/secrets/LEGACY_SFTP_PASSWORD`);

  const apiKey = `${path('prod')}/secrets/Acquirer__ApiKey`;
  const details = { description: 'Authorizes card payments', tags: ['pci'], expires_at: inDays(12) };
  await admin.call('PUT', apiKey, { value: token('live'), reason: 'Going live', ...details });
  await admin.call('PUT', apiKey, {
    value: token('live'),
    reason: "The acquirer's yearly renewal",
    expires_at: inDays(365),
  });
  await admin.call('POST', `${apiKey}/rollback`, { version: 1, reason: 'The new key is not active yet' });
  await admin.call('GET', apiKey);
  await admin.call('PATCH', `${path('prod')}/secrets/WEBHOOK_SIGNING_KEY`, {
    description: 'Signs the events that merchants receive',
  });
};
