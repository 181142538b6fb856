import { expect, test } from 'vitest';
import { useService } from '../../../testing/contract.ts';
import { identityOf } from '../../../testing/sandbox.ts';
import { assignRole, IDS } from '../../sandbox/src/index.ts';
import { summarizeAzure } from '../src/arm/summary.ts';
import { isVaultOrigin } from '../src/azure/cloud.ts';
import { credentialOf } from '../src/azure/identity.ts';

const arm = useService('ARM', ({ world, apps }) => {
  assignRole(world, apps.reporting.principalId, 'Reader', `/subscriptions/${IDS.production}`);
  return identityOf(apps.reporting);
});

test('a Reader sees a subscription and its vaults, at addresses that may be sent tokens', async () => {
  const { subscriptions, key_vaults, findings } = await summarizeAzure(arm.cloud, credentialOf(arm), '');
  expect(findings).toEqual([]);
  expect(key_vaults).not.toEqual([]);
  for (const { url, subscription_id } of key_vaults) {
    expect(isVaultOrigin(arm.cloud, new URL(url))).toBe(true);
    expect(subscriptions).toContainEqual(expect.objectContaining({ id: subscription_id }));
  }
});
