import { expect, test } from 'vitest';
import { loadSettings } from '../../src/platform/settings/settings.ts';

const key = 'k'.repeat(44);
const valid = {
  DATABASE_URL: 'postgres://keyturn@db.example/keyturn',
  KEYTURN_MASTER_KEY: key,
  KEYTURN_JWT_KEY: key,
  KEYTURN_SESSION_SECRET: key,
  ENTRA_TENANT_ID: '11111111-1111-1111-1111-111111111111',
  ENTRA_CLIENT_ID: '22222222-2222-2222-2222-222222222222',
  ENTRA_CLIENT_SECRET: 'secret',
  ENTRA_REDIRECT_URI: 'https://keyturn.example/api/v1/auth/sso/entra/callback',
};

function complaintAbout(changes) {
  try {
    loadSettings({ ...valid, ...changes });
  } catch (error) {
    return error.message;
  }
  throw new Error('The settings were accepted.');
}

test('the global cloud is the default, and others go by name', () => {
  expect(loadSettings(valid).cloud.graphUrl).toBe('https://graph.microsoft.com');
  expect(loadSettings({ ...valid, AZURE_CLOUD: 'US_Government' }).cloud.vaultSuffix).toBe(
    'vault.usgovcloudapi.net',
  );
  expect(loadSettings({ ...valid, AZURE_CLOUD: 'china' }).cloud.armUrl).toBe(
    'https://management.chinacloudapi.cn',
  );
});

test('all mistakes are reported together, without their values', () => {
  const complaint = complaintAbout({
    DATABASE_URL: 'mysql://root:hunter2@db',
    KEYTURN_MASTER_KEY: 'hunter2',
    ENTRA_TENANT_ID: 'hunter2',
    ENTRA_CLIENT_ID: '',
    ENTRA_REDIRECT_URI: 'hunter2',
    PORT: 'hunter2',
  });
  for (const name of [
    'DATABASE_URL',
    'KEYTURN_MASTER_KEY',
    'ENTRA_TENANT_ID',
    'ENTRA_REDIRECT_URI',
    'PORT',
  ]) {
    expect(complaint).toContain(`${name} must`);
  }
  expect(complaint).toContain('ENTRA_CLIENT_ID is not set');
  expect(complaint).not.toContain('hunter2');
});

test('a custom cloud never falls back to a public host', () => {
  expect(complaintAbout({ AZURE_CLOUD: 'custom' })).toMatch(
    /AZURE_AUTHORITY_HOST.*\n.*AZURE_GRAPH_URL.*\n.*AZURE_ARM_URL/,
  );
});

test('plain http is for localhost only', () => {
  const ENTRA_REDIRECT_URI = valid.ENTRA_REDIRECT_URI.replace('https', 'http');
  expect(complaintAbout({ ENTRA_REDIRECT_URI })).toContain('must use https');
});

test('keys are also read under their other prefix, and a trailing newline is dropped', () => {
  const settings = loadSettings({
    ...valid,
    KEYTURN_MASTER_KEY: undefined,
    MAZEVAULT_MASTER_KEY: `${'m'.repeat(32)}\n`,
  });
  expect(settings.rootKeys[0].masterKey).toBe('m'.repeat(32));
});
