import { afterEach, expect, test } from 'vitest';
import { bind, delivery, failureOf, useService } from '../../../testing/contract.ts';
import { identityOf } from '../../../testing/sandbox.ts';
import { createToken, IDS, integrationSettings } from '../../sandbox/src/index.ts';
import { CLOUDS, isAksOrigin } from '../src/azure/cloud.ts';
import { kubernetesConnector } from '../src/kubernetes/index.ts';

const cluster = useService('SANDBOX_ONLY', (sandbox) => integrationSettings(sandbox).kubernetes);
const [target] = kubernetesConnector.deliver;

const connect = (changes, more) => ({
  ...cluster,
  ...more,
  settings: kubernetesConnector.schema.parse({ ...cluster.settings, ...changes }),
});
const secret = (connection = connect()) =>
  bind(connection, target, {
    secret_name: 'payments-api',
    key: 'REGION',
    restart: ['deployment/payments-api'],
  });
const asApplication = (changes) =>
  connect({ auth_method: 'client_secret', ...identityOf(cluster.sandbox.apps.management), ...changes });

afterEach(() => void Object.assign(cluster.sandbox.kubernetes, { admission: [], entraUsers: [] }));

test('an inspection proves the write and the restart, and changes nothing', async () => {
  const before = structuredClone(cluster.sandbox.kubernetes);
  expect(await target.inspect(secret())).toEqual([]);
  expect(cluster.sandbox.kubernetes).toEqual(before);
});

test.each([
  ['secrets', 'webhook denies', 'refused kubernetes_admission_denied'],
  ['secrets', 'policy denies', 'refused kubernetes_admission_denied'],
  ['deployments', 'webhook denies', 'refused kubernetes_admission_denied'],
  ['secrets', 'webhook is down', 'transient kubernetes_admission_unavailable'],
])(
  'admission control of %s is found beforehand and named, without its text: %s',
  async (resource, behaviour, expected) => {
    cluster.sandbox.kubernetes.admission = [{ name: 'gate.example', resource, behaviour }];
    expect(await failureOf(target.inspect(secret()))).toBe(expected);
    const act =
      resource === 'secrets'
        ? target.write(secret(), delivery('plum-7'))
        : target.activation.start(secret(), 'now');
    const { finding } = await act.catch((error) => error);
    expect(finding.message).toContain('gate.example');
    expect(JSON.stringify(finding)).not.toMatch(new RegExp(`${btoa('plum-7')}|restartedAt|rolebinding`));
  },
);

test('a webhook that refuses dry runs leaves the write unproved', async () => {
  cluster.sandbox.kubernetes.admission = [
    { name: 'old.example', resource: 'secrets', behaviour: 'webhook has side effects' },
  ];
  expect(await target.inspect(secret())).toMatchObject([{ code: 'write_not_proved' }]);
});

test("a pasted token's expiry is warned of, and named once it has passed", async () => {
  const withToken = async (seconds) =>
    connect({
      token: await createToken(cluster.sandbox, cluster.sandbox.kubernetes.serviceAccounts[0], seconds),
    });
  const forAYear = await withToken(365 * 86_400);
  const [{ expires_at }] = await kubernetesConnector.inventory(forAYear);
  expect(Date.parse(expires_at)).toBeLessThanOrEqual(Date.now() + 86_400_000);
  const warning = { code: 'kubernetes_token_expires', message: expect.stringContaining(expires_at) };
  expect(await kubernetesConnector.check(forAYear)).toMatchObject([warning, { code: 'write_not_proved' }]);
  expect(await target.inspect(secret(forAYear))).toMatchObject([warning]);
  expect(await kubernetesConnector.check(await withToken(-1))).toMatchObject([
    { message: expect.stringContaining('expired at'), fix: expect.not.stringContaining('create token') },
  ]);
});

test('an application signs in with Entra, and the fix binds the role to its object id', async () => {
  const { apps, kubernetes } = cluster.sandbox;
  const { finding } = await target.inspect(secret(asApplication())).catch((error) => error);
  expect(finding.fix).toContain(`--user ${apps.management.principalId}`);
  kubernetes.entraUsers = [{ ...kubernetes.serviceAccounts[0], name: apps.management.principalId }];
  await target.write(secret(asApplication()), delivery('by Entra'));
  expect(atob(kubernetes.secrets[0].data.REGION)).toBe('by Entra');
});

test('an Entra token goes to no other host, and to no path on the API server', async () => {
  const { webhook, kubernetes } = cluster.sandbox.urls;
  for (const server_url of [new URL(webhook).origin, `${kubernetes}/api/v1/namespaces/a/services/b/proxy`])
    expect(await kubernetesConnector.check(asApplication({ server_url }))).toMatchObject([
      { code: 'foreign_host' },
    ]);
});

test.each([
  ['https://shop-1a2b.hcp.westeurope.azmk8s.io:443', true],
  ['https://shop.azmk8s.io.example', false],
  ['https://shopazmk8s.io', false],
  ['https://shop.hcp.westeurope.azmk8s.io:8443', false],
])('%s is an AKS API server: %s', (url, expected) => {
  expect(isAksOrigin(CLOUDS.global, new URL(url))).toBe(expected);
});

test('the managed identity works only in a granted namespace of a granted cluster', async () => {
  const { urls, cluster: issuer } = cluster.sandbox;
  const managedIdentity = {
    tenantId: IDS.contoso,
    clientId: IDS.managedIdentityClient,
    tokenFile: issuer.tokenFile,
  };
  const check = async (managed_identity_namespaces) => {
    const grants = {
      managed_identity_purposes: ['entra'],
      service_account_namespaces: ['payments'],
      managed_identity_namespaces,
    };
    const connection = connect(
      { auth_method: 'managed_identity', tenant_id: IDS.contoso },
      { managedIdentity, grants },
    );
    return (await kubernetesConnector.check(connection))[0].code;
  };
  for (const granted of [undefined, [`${urls.kubernetes}/other`], ['https://other.azmk8s.io/payments']])
    expect(await check(granted)).toBe('not_granted');
  expect(await check([`${urls.kubernetes}/payments`])).toBe('write_not_proved');
});
