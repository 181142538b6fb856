import { afterAll, beforeAll, expect, test } from 'vitest';
import { identityOf, startTestSandbox } from '../../../testing/sandbox.ts';
import { CLOUDS, isVaultOrigin } from '../src/azure/cloud.ts';
import { credentialOf } from '../src/azure/identity.ts';
import { Graph } from '../src/graph/graph.ts';

let sandbox;
beforeAll(async () => {
  sandbox = await startTestSandbox();
});
afterAll(() => sandbox.stop());

test.each([
  ['https://kv-app.vault.azure.net', true],
  ['https://kv-app.vault.azure.net.example', false],
  ['https://kv-appvault.azure.net', false],
  ['https://kv-app.vault.azure.net@other.example', false],
  ['https://kv-app.vault.azure.net:8443', false],
  ['http://kv-app.vault.azure.net', false],
  ['https://kv-app.vault.azure.cn', false],
])('%s is a vault of the global cloud: %s', (url, expected) => {
  expect(isVaultOrigin(CLOUDS.global, new URL(url))).toBe(expected);
});

test('a link to another origin is not followed', async () => {
  const { cloud, apps, urls } = sandbox;
  const graph = new Graph(cloud, credentialOf({ cloud, settings: identityOf(apps.management) }));
  expect((await graph.list('/applications?$top=2')).length).toBeGreaterThan(4);
  await expect(graph.list(`${urls.arm}/subscriptions`)).rejects.toMatchObject({
    finding: { code: 'foreign_host' },
  });
});
