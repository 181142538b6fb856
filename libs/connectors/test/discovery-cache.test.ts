import { expect, onTestFinished, test } from 'vitest';
import { identityOf, startTestSandbox } from '../../../testing/sandbox.ts';
import { scopeOf } from '../src/azure/cloud.ts';
import { credentialOf } from '../src/azure/identity.ts';

test("sign-ins share their tenant's discovery document, but neither a failure nor a token", async () => {
  const sandbox = await startTestSandbox();
  onTestFinished(() => sandbox.stop());
  const { cloud, apps, faults } = sandbox;
  const signIn = (changes) =>
    credentialOf({ cloud, settings: { ...identityOf(apps.management), ...changes } }).getToken(
      scopeOf(cloud, 'graph'),
    );

  faults.add({ path: 'openid-configuration', status: 400, times: 10 });
  await expect(signIn()).rejects.toThrow('Microsoft Entra ID');
  faults.clear();

  const calls = [];
  faults.improvise = (method) => void calls.push(method);
  await signIn();
  await signIn();
  await expect(signIn({ client_secret: 'wrong' })).rejects.toThrow(/secret/);
  expect(calls).toEqual(['GET', 'POST', 'POST', 'POST']);
});
