import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { addServicePrincipal, IDS } from '@keyturn/sandbox';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launch } from '../../../../testing/demo.ts';
import { freePort } from '../../../../testing/ports.ts';
import { addIntegration, createProject, createRotation, rotate } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn();
const SECOND = randomUUID();
const HEADER = randomUUID();
const requests = [];
let isDown = false;
let endpoint, origin;

/** Plays both identity endpoints. It gets its tokens from the sandbox, for the identities that exist there. */
async function respond(request) {
  const { pathname, searchParams: query } = new URL(request.url.replace('/?', '?'), origin);
  const isAllowed =
    pathname === '/msi/token'
      ? request.headers['x-identity-header'] === HEADER && query.get('api-version') === '2019-08-01'
      : pathname === '/metadata/identity/oauth2/token' && request.headers.metadata === 'true';
  requests.push(pathname);
  if (!isAllowed || isDown) return [isDown ? 500 : 401, {}];
  const response = await fetch(
    `${keyturn.environment.AZURE_AUTHORITY_HOST}/${IDS.contoso}/oauth2/v2.0/token`,
    {
      method: 'POST',
      body: new URLSearchParams({
        grant_type: 'client_credentials',
        client_id: query.get('client_id'),
        scope: `${query.get('resource')}/.default`,
        client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
        client_assertion: readFileSync(keyturn.sandbox.cluster.tokenFile, 'utf8').trim(),
      }),
    },
  );
  const { access_token, expires_in } = await response.json();
  if (access_token)
    return [
      200,
      {
        access_token,
        expires_on: String(Math.floor(Date.now() / 1000) + expires_in),
        resource: query.get('resource'),
        token_type: 'Bearer',
      },
    ];
  return pathname === '/msi/token'
    ? [
        400,
        {
          statusCode: 400,
          message: 'Unable to load the proper Managed Identity.',
          correlationId: randomUUID(),
        },
      ]
    : [400, { error: 'invalid_request', error_description: 'Identity not found' }];
}

beforeAll(async () => {
  const { world } = keyturn.sandbox;
  const second = { ...world.managedIdentities[0], id: randomUUID(), appId: SECOND, name: 'id-without-roles' };
  world.managedIdentities.push(second);
  addServicePrincipal(world, second, {});
  endpoint = createServer((request, response) => {
    void respond(request).then(([status, body]) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body)),
    );
  }).listen(0, '127.0.0.1');
  await once(endpoint, 'listening');
  origin = `http://127.0.0.1:${endpoint.address().port}`;
  await keyturn.stopServer();
});

afterAll(() => endpoint.close());

/** Azure's library picks its endpoint once per process. Its fallback always points at the stand-in. */
function startServer(settings) {
  const { AZURE_FEDERATED_TOKEN_FILE: _, ...environment } = keyturn.environment;
  return launch('apps/api/dist/main.js', [], {
    ...environment,
    AZURE_POD_IDENTITY_AUTHORITY_HOST: origin,
    ...settings,
  });
}

async function stop(server) {
  server.child.kill('SIGKILL');
  await server.exited;
}

const byIdentity = (clientId) => ({
  auth_method: 'managed_identity',
  client_id: undefined,
  client_secret: undefined,
  managed_identity_client_id: clientId,
});

async function testVaultAs(clientId) {
  const project = await createProject(keyturn);
  const vault_url = keyturn.sandbox.urls.vaults['kv-contoso-prod'];
  const settings = { vault_url, tenant_id: IDS.contoso, ...byIdentity(clientId) };
  const { id } = await addIntegration(keyturn, project, 'key_vault', settings);
  const { findings } = await keyturn.admin.post(`/integrations/${id}/test`);
  return findings.map(({ code }) => code);
}

const grant = (managed_identity_client_ids) =>
  keyturn.grant({
    managed_identity_vaults: [keyturn.sandbox.urls.vaults['kv-contoso-prod']],
    managed_identity_client_ids,
  });

test('no identity endpoint is called unless the setting asks for it', async () => {
  const server = startServer({ IDENTITY_ENDPOINT: `${origin}/msi/token`, IDENTITY_HEADER: HEADER });
  try {
    await server.printed('Keyturn is ready');
    await grant([]);
    expect([await testVaultAs(), requests]).toEqual([['workload_identity_not_injected'], []]);
  } finally {
    await stop(server);
  }
});

test('an app without an identity does not start, and does not try the metadata service', async () => {
  const server = startServer({ AZURE_MANAGED_IDENTITY_SOURCE: 'container_apps' });
  expect([await server.exited, server.output, requests]).toEqual([
    1,
    expect.stringContaining('Assign the identity to the app'),
    [],
  ]);
});

describe.each([
  ['container_apps', '/msi/token'],
  ['virtual_machine', '/metadata/identity/oauth2/token'],
])('on %s', (source, path) => {
  let server;
  beforeAll(async () => {
    requests.length = 0;
    server = startServer({
      AZURE_MANAGED_IDENTITY_SOURCE: source,
      // Nothing listens there, so a token request that used the proxy would fail.
      HTTP_PROXY: `http://127.0.0.1:${await freePort()}`,
      NO_PROXY: 'localhost',
      ...(source === 'container_apps' && { IDENTITY_ENDPOINT: origin + path, IDENTITY_HEADER: HEADER }),
    });
    await server.printed('Keyturn is ready');
  });
  afterAll(() => stop(server));

  test('an outage is reported, and afterwards a rotation delivers as the identity', async () => {
    await grant([]);
    isDown = true;
    expect(await testVaultAs()).toEqual(['managed_identity_unavailable']);
    isDown = false;
    const { config } = await createRotation(keyturn, {}, byIdentity());
    expect(await rotate(keyturn, config)).toMatchObject({ status: 'completed' });
    expect(new Set(requests)).toEqual(new Set([path]));
  });

  test("a named identity needs a grant, has its own roles, and replaces the server's", async () => {
    const unassigned = randomUUID();
    expect(await testVaultAs(SECOND)).toEqual(['not_granted']);
    await grant([SECOND, unassigned]);
    expect(await testVaultAs(SECOND)).toEqual(['vault_role_missing']);
    expect(await testVaultAs(unassigned)).toEqual(['managed_identity_not_assigned']);
    expect(await testVaultAs()).toEqual(['not_granted']);
    await grant([SECOND, IDS.managedIdentityClient]);
    expect(await testVaultAs()).toEqual([]);
  });
});
