import { spawnSync } from 'node:child_process';
import { globSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { format } from '@cdktf/hcl-tools';
import { describe, expect, test } from 'vitest';
import { API_APP_IDS, GRAPH_PERMISSION_IDS } from '../../libs/connectors/src/graph/permissions.ts';
import { CLOUDS } from '../../libs/connectors/src/azure/cloud.ts';
import { BUILT_IN_ROLES } from '../../libs/contracts/src/permissions.ts';
import { render, ROOT } from './support/helm.ts';
import { ProviderSchema } from './support/provider-schemas.ts';
import { MODULES, TERRAFORM } from './support/terraform.ts';
import { environment, installation } from './support/values.ts';

const META_ARGUMENTS = ['count', 'for_each', 'depends_on', 'lifecycle', 'provisioner', 'source'];
const withoutMeta = (block) =>
  Object.fromEntries(Object.entries(block).filter(([name]) => !META_ARGUMENTS.includes(name)));

const terraformFmt = spawnSync('terraform', ['fmt', '-check', '-recursive', TERRAFORM], {
  encoding: 'utf8',
  env: { PATH: process.env.PATH, CHECKPOINT_DISABLE: '1' },
});

test.runIf(!terraformFmt.error)('terraform fmt -check passes', () => {
  expect([terraformFmt.status, terraformFmt.stdout]).toEqual([0, '']);
});

test("HCL's own formatter, which needs no Terraform, changes nothing", async () => {
  for (const file of globSync(join(TERRAFORM, '**/*.tf'))) {
    const text = readFileSync(file, 'utf8');
    expect(await format(text), file).toBe(text);
  }
});

describe.each([...MODULES].map(([folder, config]) => [relative(TERRAFORM, folder), folder, config]))(
  '%s',
  (_name, folder, config) => {
    test("its arguments fit the providers' schemas and the modules' variables", () => {
      const mistakes = [];
      for (const kind of ['resource', 'ephemeral', 'data']) {
        for (const [type, named] of Object.entries(config[kind] ?? {}).filter(
          ([name]) => name !== 'terraform_data',
        ))
          for (const [name, [block]] of Object.entries(named))
            mistakes.push(
              ...new ProviderSchema(kind, type).mistakesIn(withoutMeta(block), `${type}.${name}`),
            );
      }
      for (const [name, [block]] of Object.entries(config.provider ?? {}))
        mistakes.push(...new ProviderSchema('provider', name).mistakesIn(block, name));

      for (const [name, [call]] of Object.entries(config.module ?? {})) {
        const { variable } = MODULES.get(join(folder, call.source));
        for (const argument of Object.keys(withoutMeta(call)))
          if (!variable[argument]) mistakes.push(`${name} has no variable ${argument}`);
        for (const [wanted, [declared]] of Object.entries(variable))
          if (!('default' in declared) && !(wanted in call)) mistakes.push(`${name} lacks ${wanted}`);
      }
      expect(mistakes).toEqual([]);
    });

    test('everything that it refers to exists, and every variable is used', () => {
      // These blocks name addresses that no longer exist.
      const text = JSON.stringify({
        ...config,
        removed: undefined,
        moved: config.moved?.map(({ to }) => to),
      });
      const found = (pattern) => [...text.matchAll(pattern)];
      const locals = Object.assign({}, ...(config.locals ?? []));
      const outputsOf = (name) => MODULES.get(join(folder, config.module[name][0].source)).output;

      expect(new Set(found(/\bvar\.(\w+)/g).map(([, name]) => name))).toEqual(
        new Set(Object.keys(config.variable)),
      );
      for (const [reference, name] of found(/\blocal\.(\w+)/g)) expect(locals[name], reference).toBeDefined();
      for (const [reference, name, output] of found(/\bmodule\.(\w+)\.(\w+)/g))
        expect(outputsOf(name)[output], reference).toBeDefined();
      for (const [reference, kind = 'resource', type, name, path] of found(
        /\b(?:(data|ephemeral)\.)?((?:azurerm|azuread|helm|random|time|tls)_\w+)\.(\w+)((?:\[[^\]]*\]|\.\w+)*)/g,
      )) {
        expect(config[kind]?.[type]?.[name], reference).toBeDefined();
        const attributes = path
          .replaceAll(/\[[^\]]*\]+/g, '')
          .split('.')
          .filter(Boolean);
        for (const attribute of attributes)
          expect(new ProviderSchema(kind, type).hasAttribute(attribute), reference).toBe(true);
      }
    });
  },
);

test('the schema check finds a misspelt and a missing argument', () => {
  const block = { name: 'a', location: 'b', sku_name: 'c', default_database: [{ clustering: 'd' }] };
  expect(new ProviderSchema('resource', 'azurerm_managed_redis').mistakesIn(block, 'redis')).toEqual([
    'redis lacks resourceGroupName',
    'redis.default_database has no argument clustering',
  ]);
});

describe.each([
  ['dev', () => environment('dev').child('keyturn')],
  ['prod', () => environment('prod').child('keyturn')],
  [
    'other names, and client secrets',
    () =>
      installation({
        namespace: 'platform',
        secret_prefix: 'kt',
        sign_in_auth_method: 'client_secret',
        mail: { sender: 'a@acme.example', auth_method: 'client_secret' },
      }),
  ],
])('Terraform and the chart agree: %s', (_name, evaluate) => {
  const stack = evaluate();
  const { namespace, chart_values } = stack.outputs;
  const chart = render(chart_values, { release: 'any-release', namespace });

  test("the federated subjects are the chart's service accounts", () => {
    const subjectOf = (account) => `system:serviceaccount:${namespace}:${account}`;
    const server = subjectOf(chart.all('Deployment')[0].spec.template.spec.serviceAccountName);
    const operator = subjectOf(chart.all('SecretStore')[0].spec.provider.azurekv.serviceAccountRef.name);
    const identity = stack.child('identity');
    expect(identity.arguments('azurerm_federated_identity_credential', 'subject')).toEqual([
      operator,
      server,
    ]);
    expect(identity.arguments('azuread_application_federated_identity_credential', 'subject')).toEqual([
      server,
    ]);
    expect(new Set(chart.all('ServiceAccount').map(({ metadata }) => subjectOf(metadata.name)))).toEqual(
      new Set([server, operator]),
    );
  });

  test("the seeded names are the ExternalSecrets' keys", () => {
    const synced = chart
      .all('ExternalSecret')
      .flatMap(({ spec }) => spec.data.map(({ remoteRef }) => remoteRef.key));
    expect(new Set(stack.child('seeded_secrets').arguments('azurerm_key_vault_secret', 'name'))).toEqual(
      new Set(synced),
    );
    expect(chart.all('ExternalSecret').map(({ spec }) => spec.refreshInterval)).toEqual(['5m', '1h']);
  });

  test("the redirect leads to the ingress's host", () => {
    expect(new URL(stack.child('identity').scope.local.redirect_uri).host).toBe(
      chart.all('Ingress')[0].spec.rules[0].host,
    );
  });
});

test('the permission ids are those that the doctor expects, and the app roles those that Keyturn maps', () => {
  const { local } = installation({}).child('identity').scope;
  expect(local.global_app_ids).toEqual(API_APP_IDS);
  expect(local.delegated_permissions).toEqual({
    graph: Object.keys(GRAPH_PERMISSION_IDS.delegated),
    arm: ['user_impersonation'],
    key_vault: ['user_impersonation'],
  });
  expect(local.application_permissions).toEqual({
    'Policy.Read.All': '246dd0d5-5bd0-4def-940b-0421030a5b68',
    ...GRAPH_PERMISSION_IDS.application,
  });
  expect(Object.keys(local.app_roles).toSorted()).toEqual(
    [...Object.keys(BUILT_IN_ROLES), 'installation-operator'].toSorted(),
  );
});

test('an ordinary apply can neither change nor destroy the master key', () => {
  const secrets = installation({}).child('seeded_secrets');
  const [block] = secrets.config.resource.azurerm_key_vault_secret.key;
  expect(secrets.value(block.for_each)).toHaveProperty('master-key');
  expect(block.lifecycle).toEqual([{ prevent_destroy: true, ignore_changes: '${all}' }]);
  expect(block.value).toBeUndefined();
});

test('the environments share no name and no addresses', () => {
  const [dev, prod] = ['dev', 'prod'].map((name) => environment(name).child('keyturn').scope.vars);
  for (const variable of ['name', 'address_space']) expect(dev[variable]).not.toBe(prod[variable]);
});

test('outside the global cloud, ARM and Key Vault are looked up by the URLs that the server uses', () => {
  const { sovereign_api_urls } = installation({}).child('identity').scope.local;
  for (const cloud of ['us_government', 'china']) {
    const { armUrl, vaultSuffix } = CLOUDS[cloud];
    expect(sovereign_api_urls[cloud]).toEqual({ arm: armUrl, key_vault: `https://${vaultSuffix}` });
  }
});

test('by default every secret fits a 90-day policy, and an apply replaces no client secret', () => {
  const stack = environment('prod').child('keyturn');
  const [identity, seeded] = ['identity', 'seeded_secrets'].map((name) => stack.child(name));
  expect([identity.scope.vars.secret_lifetime_days, seeded.scope.local.lifetime_hours]).toEqual([
    90,
    90 * 24 - 1,
  ]);
  for (const [password] of Object.values(identity.config.resource.azuread_application_password))
    expect(password).toMatchObject({
      end_date: '${local.secret_end_date}',
      lifecycle: [{ ignore_changes: ['${end_date}'] }],
    });
  for (const [secret] of Object.values(seeded.config.resource.azurerm_key_vault_secret))
    expect(secret).toMatchObject({ content_type: 'text/plain', expiration_date: expect.any(String) });
  expect(stack.outputs.chart_values.signIn.authMethod).toBe('workload_identity');
});

test('every option, and every variable that the docs name, can be set in each environment', () => {
  const docs = globSync(join(ROOT, 'docs/*.md')).map((file) => readFileSync(file, 'utf8'));
  const named = [...docs.join().matchAll(/-var\s(\w+)/g)].map(([, name]) => name);
  expect(named).toEqual(expect.arrayContaining(['image_tag', 'hostname', 'allowed_ranges', 'location']));
  const options = Object.keys(installation({}).config.variable).filter((name) => name !== 'name');
  for (const name of ['dev', 'prod'])
    expect(Object.keys(environment(name).config.variable)).toEqual(
      expect.arrayContaining([...named, ...options]),
    );
});

test('no resource follows whoever runs the apply', () => {
  const frozen = [...MODULES.values()]
    .flatMap(({ resource = {} }) => Object.values(resource).flatMap((named) => Object.values(named).flat()))
    .flatMap((block) =>
      Object.keys(block)
        .filter((argument) => /client_config\.deployer\.object_id/.test(JSON.stringify(block[argument])))
        .map((argument) => block.lifecycle?.[0].ignore_changes.includes(`\${${argument}}`)),
    );
  expect(frozen).toEqual([true, true, true]);
  expect(JSON.stringify([...MODULES.values()].map(({ locals }) => locals))).not.toContain(
    'deployer.object_id',
  );
});

test('an apply replaces nothing that a recovery or a renewal has stored in the vault', () => {
  const secrets = installation({}).child('seeded_secrets').config.resource.azurerm_key_vault_secret;
  for (const name of ['database_url', 'sign_in', 'mail'])
    expect(secrets[name][0].lifecycle, name).toEqual([{ ignore_changes: '${all}' }]);
});

test('the state holds no cluster-admin credential', () => {
  const { config } = installation({}).child('cluster');
  expect(config.resource.azurerm_kubernetes_cluster.this[0].local_account_disabled).toBe(true);
  expect(JSON.stringify([...MODULES.values()])).not.toContain('kube_admin_config');
});
