import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Browser, GOOGLE, IDS } from '@keyturn/sandbox';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../../testing/ports.ts';
import { startTestSandbox } from '../../../testing/sandbox.ts';
import { claimsOf, Machine, SIGNED_IN } from './support/machine.ts';

const ARM = 'https://management.azure.com/.default';
const ADMIN = { login_hint: 'admin@contoso.example' };

let sandbox;
beforeAll(async () => void (sandbox = await startTestSandbox()));
afterEach(() => sandbox.faults.clear());
afterAll(() => sandbox.stop());

describe('entra', () => {
  const login = `auth login entra --client-id ${IDS.signInClient} --tenant contoso.example`;

  test('signs in with a browser, and caches masked tokens by scope, sealed', async () => {
    const machine = new Machine(sandbox);
    await machine.fails('auth token entra', 3, /not signed in.*\n.*keyturn auth login entra/);
    const port = await freePort();
    const signIn = machine.start(`${login} --callback-port ${port} --login-hint ${ADMIN.login_hint}`);
    const [address] = await signIn.prints(/http\S+code_challenge=\S+(?=\n)/);
    expect((await fetch(`http://127.0.0.1:${port}/?code=stray&state=stray`)).status).toBe(400);
    await new Browser().visit(address);
    expect(await signIn.ended).toMatchObject(SIGNED_IN);

    // The refresh token stays with its own client, whatever the environment names by now.
    const first = await machine.json(`auth token entra --scope ${ARM}`, {
      env: { AZURE_CLIENT_ID: IDS.managedIdentityClient },
    });
    expect(first).toMatchObject({
      cached: false,
      flow: 'browser',
      claims: { preferred_username: ADMIN.login_hint },
    });
    expect(claimsOf(first.access_token)).toMatchObject({
      aud: 'https://management.azure.com',
      appid: IDS.signInClient,
    });
    expect(await machine.ok(`auth token entra --scope ${ARM} --raw`)).toBe(`${first.access_token}\n`);
    expect(await machine.ok(`auth token entra --scope ${ARM}`)).not.toContain(first.access_token.slice(-20));
    expect(claimsOf(await machine.ok('auth token entra --raw')).aud).toBe('https://graph.microsoft.com');
    expect((await machine.json(`auth token entra --scope ${ARM} --force-refresh`)).access_token).not.toBe(
      first.access_token,
    );
    await machine.fails(`auth token entra --scope ${ARM} --min-valid-for 2h`, 1, /expires in 35\d\d seconds/);

    const store = join(machine.home, 'state/keyturn/credentials');
    for (const file of [store, join(machine.home, 'data/keyturn/credentials.key')])
      expect(statSync(file).mode & 0o777).toBe(0o600);
    expect(atob(JSON.parse(readFileSync(store, 'utf8')).data)).not.toMatch(/contoso|token/);

    await machine.ok('auth logout entra');
    await machine.fails('auth status entra', 3, /Stored in/);
  });

  test('explains a redirect that is not registered, and an app that is not a public client', async () => {
    const machine = new Machine(sandbox);
    const other = `auth login entra --client-id ${sandbox.apps.management.clientId} --tenant contoso.example`;
    expect(await machine.signIn(`${other} --timeout 1s`, ADMIN)).toMatchObject({
      page: expect.stringContaining('AADSTS500113'),
      code: 3,
      stderr: expect.stringMatching(
        /not a registered redirect URI.*\n.*--public-client-redirect-uris http:\/\/localhost/,
      ),
    });
    await machine.fails(
      `${other} --flow device-code`,
      3,
      /AADSTS7000218.*\n.*--is-fallback-public-client true/,
    );
  });

  test('prefers a workload identity, then a client secret, then the stored login', async () => {
    const machine = new Machine(sandbox, { AZURE_TENANT_ID: IDS.contoso });
    expect(await machine.signIn(`${login} --flow device-code`, ADMIN)).toMatchObject(SIGNED_IN);
    const { clientId, clientSecret } = sandbox.apps.management;
    const principal = { AZURE_CLIENT_ID: clientId, AZURE_CLIENT_SECRET: clientSecret };
    const file = machine.write('token', await sandbox.cluster.mint('system:serviceaccount:keyturn:keyturn'));
    const workload = {
      ...principal,
      AZURE_CLIENT_ID: IDS.managedIdentityClient,
      AZURE_FEDERATED_TOKEN_FILE: file,
    };
    const token = `auth token entra --scope ${ARM}`;

    expect(await machine.json(token, { env: workload })).toMatchObject({
      flow: 'workload-identity',
      claims: { oid: IDS.managedIdentityPrincipal },
    });
    const inline = { ...workload, AZURE_FEDERATED_TOKEN: readFileSync(file, 'utf8') };
    machine.write('token', await sandbox.cluster.mint('system:serviceaccount:other:other'));
    await machine.fails(token, 3, /AADSTS700213.*\n.*federated-credential list/, { env: workload });
    expect(await machine.json(token, { env: inline })).toMatchObject({ cached: true });

    expect(await machine.json(token, { env: principal })).toMatchObject({
      flow: 'service-principal',
      claims: { appid: clientId },
    });
    const { stderr } = await machine.fails(token, 3, /AADSTS7000215/, {
      env: { ...principal, AZURE_CLIENT_SECRET: 'not-the-secret' },
    });
    expect(stderr).not.toContain('not-the-secret');
    expect(await machine.json('auth status entra', { env: principal })).toMatchObject([
      { from: 'environment', in_use: true },
      { from: 'login', in_use: false },
    ]);
    expect(await machine.json(token)).toMatchObject({
      flow: 'device-code',
      claims: { name: 'Contoso Admin' },
    });

    // As in a pod, where nothing can be written.
    await machine.ok(token, { env: { ...principal, XDG_STATE_HOME: file } });
  });
});

describe('github', () => {
  const hostname = () => new URL(sandbox.identity.urls.gitHub).host;

  test('signs in with a device code, for one host', async () => {
    const machine = new Machine(sandbox).configure({ github: { clientId: 'sandbox-cli' } });
    const login = `auth login github --hostname ${hostname()} --scope repo`;
    expect(await machine.signIn(login, { decline: 'yes' })).toMatchObject({
      code: 3,
      stderr: expect.stringContaining('access_denied'),
    });
    expect(await machine.signIn(login)).toMatchObject(SIGNED_IN);
    const { access_token, claims } = await machine.json('auth token github', {
      env: { GH_HOST: hostname() },
    });
    expect(claims.login).toBe('developer');
    expect(sandbox.identity.gitHub.accessOf(access_token).scope).toBe('repo');
    await machine.fails('auth token github', 3, /not signed in to github\.com/);
    await machine.fails(
      'auth token github --scope gist',
      2,
      /fixed at sign-in.*\n.*auth login github --scope/,
    );
  });

  test("checks the environment's token against the API, and stores nothing", async () => {
    const machine = new Machine(sandbox, { GH_HOST: hostname() });
    const { access_token } = sandbox.identity.gitHub.issue({
      subject: 'installation',
      clientId: 'actions',
      scope: '',
    });
    expect(await machine.ok('auth token github --raw', { env: { GITHUB_TOKEN: access_token } })).toBe(
      `${access_token}\n`,
    );
    await machine.fails('auth login github', 3, /does not accept GH_TOKEN \(401\)/, {
      env: { GITHUB_TOKEN: access_token, GH_TOKEN: 'revoked' },
    });
    expect(readdirSync(machine.home)).toEqual([]);
  });
});

describe('gcp', () => {
  function googleMachine() {
    const { google } = sandbox.identity.urls;
    const endpoints = {
      authorizeUrl: `${google}/o/oauth2/v2/auth`,
      tokenUrl: `${google}/token`,
      iamCredentialsUrl: google,
    };
    const machine = new Machine(sandbox).configure({
      gcp: { clientId: 'sandbox-cli', clientSecret: 'sandbox-secret', ...endpoints },
    });
    const access = async (flags, env) =>
      sandbox.identity.google.accessOf(
        (await machine.json(`auth token gcp ${flags}`.trim(), { env })).access_token,
      );
    return { machine, access, google };
  }

  test("signs in with a browser, impersonates, and uses gcloud's login", async () => {
    const { machine, access } = googleMachine();
    expect(await machine.signIn('auth login gcp')).toMatchObject(SIGNED_IN);
    expect(await access('--force-refresh')).toMatchObject({ subject: 'developer@contoso.example' });
    expect(await access(`--impersonate ${GOOGLE.deployer} --scope storage`)).toMatchObject({
      subject: GOOGLE.deployer,
      scope: 'storage',
    });
    await machine.fails(`auth token gcp --impersonate ${GOOGLE.builder}`, 3, /serviceAccountTokenCreator/);

    sandbox.identity.google.refreshTokens.set('of-gcloud', {
      subject: 'gcloud@contoso.example',
      clientId: 'sandbox-cli',
      scope: '',
    });
    const gcloud = {
      type: 'authorized_user',
      client_id: 'sandbox-cli',
      client_secret: 'sandbox-secret',
      refresh_token: 'of-gcloud',
    };
    machine.write('.config/gcloud/application_default_credentials.json', gcloud);
    expect(await access('--flow adc')).toMatchObject({ subject: 'gcloud@contoso.example' });
  });

  test('uses a key, a federation and the metadata server, and never looks for the last', async () => {
    const { machine, access, google } = googleMachine();
    await machine.fails('auth token gcp', 3, /not signed in to gcp/);
    const GCE_METADATA_HOST = sandbox.identity.urls.googleMetadata.replace('http://localhost', '127.0.0.1');
    expect(await access('', { GCE_METADATA_HOST })).toMatchObject({ subject: GOOGLE.machine });

    const subject = 'system:serviceaccount:ci:deploy';
    const GOOGLE_APPLICATION_CREDENTIALS = machine.write('federation.json', {
      type: 'external_account',
      audience: GOOGLE.pool,
      subject_token_type: 'urn:ietf:params:oauth:token-type:jwt',
      token_url: `${google}/v1/token`,
      credential_source: {
        file: machine.write('token', await sandbox.cluster.mint(subject, { audience: GOOGLE.pool })),
      },
    });
    expect(await access('--flow workload-identity', { GOOGLE_APPLICATION_CREDENTIALS })).toMatchObject({
      subject,
    });

    machine.write('key.json', await (await fetch(`${google}/builder-key.json`)).text());
    expect(
      await machine.run('auth login gcp --flow service-account --credentials-file key.json'),
    ).toMatchObject(SIGNED_IN);
    expect(await access('--scope pubsub')).toMatchObject({ subject: GOOGLE.builder, scope: 'pubsub' });
  });
});

describe('a handler from the config file', () => {
  function configured(fields) {
    const { oauth2: url } = sandbox.identity.urls;
    const corp = { clientId: 'sandbox-cli', tokenUrl: `${url}/token`, scopes: 'read write', ...fields(url) };
    return new Machine(sandbox).configure({ handlers: { corp } });
  }
  const pkce = (url) => ({ flow: 'pkce', authorizeUrl: `${url}/authorize` });
  const accessOf = (token) => sandbox.identity.oauth2.accessOf(token.trim());

  test('exchanges its token, looks up the identity, and is inferred for its registry', async () => {
    const machine = configured((url) => ({
      ...pkce(url),
      registry: '*.corp.example',
      exchange: { url: `${url}/token`, audience: 'images' },
      identity: { url: `${url}/userinfo`, claims: { username: 'profile.handle' } },
    }));
    expect(await machine.signIn('auth login --registry eu.corp.example/team/app')).toMatchObject(SIGNED_IN);

    // The refresh token is spent before the look-up fails, and its successor must not be lost.
    sandbox.faults.add({ path: '/userinfo', status: 503, times: 1, delay_ms: 0 });
    await machine.fails('auth token corp --force-refresh', 7, /returned HTTP 503/);
    const { access_token, claims } = await machine.json('auth token corp --force-refresh');
    expect(claims).toEqual({ username: 'developer' });
    expect(accessOf(access_token)).toMatchObject({ audience: 'images', scope: 'read write' });
  });

  test('acts as a client, with the secret from the environment', async () => {
    const machine = configured((url) => ({
      flow: 'client-credentials',
      clientId: 'sandbox-service',
      clientSecretEnv: 'CORP_SECRET',
      exchange: { url: `${url}/registry-token`, style: 'bearer', tokenField: 'data.token' },
    }));
    await machine.fails('auth token corp', 3, /Set the environment variable CORP_SECRET/);
    const token = await machine.ok('auth token corp --scope push --raw', {
      env: { CORP_SECRET: 'sandbox: secret' },
    });
    expect(accessOf(token)).toMatchObject({
      subject: 'sandbox-service',
      audience: 'registry',
      scope: 'push',
    });
  });

  test('ten commands at once lose no single-use refresh token, and renew only when they must', async () => {
    const { policy, accessTokens } = sandbox.identity.oauth2;
    onTestFinished(() => void (policy.lifetimeSeconds = 600));
    const machine = configured((url) => ({ flow: 'device-code', deviceCodeUrl: `${url}/device/code` }));
    expect(await machine.signIn('auth login corp')).toMatchObject(SIGNED_IN);

    policy.lifetimeSeconds = 7200;
    const before = accessTokens.size;
    const flags = (index) => (index % 2 ? '--force-refresh' : '--min-valid-for 1h');
    const tokens = await Promise.all(
      Array.from({ length: 10 }, (_, index) => machine.ok(`auth token corp --raw ${flags(index)}`)),
    );
    expect(tokens.filter(accessOf)).toHaveLength(10);
    expect(accessTokens.size - before).toBeOneOf([5, 6]);
    await machine.ok('auth token corp --force-refresh');
  });
});

describe('an external handler', () => {
  const PROGRAM = `#!${process.execPath}
    const { method, params } = JSON.parse(require('node:fs').readFileSync(0, 'utf8'));
    const answers = {
      describe: { data: { capabilities: ['scopes_on_token_request'] } },
      login: { data: { state: 1 } },
      token: params.scopes?.includes('admin')
        ? { error: { code: 'unauthenticated', message: 'Not for you.', fix: 'Ask the desk.' } }
        : { data: { access_token: 'token-' + params.state, claims: { name: 'desk' }, state: params.state + 1 } },
    };
    console.log(JSON.stringify(answers[method]));`;

  test('works from a package and by path, and gets its state back', async () => {
    const handlers = {
      desk: { package: '@corp/desk' },
      local: { command: '~/handler' },
      broken: { command: '/bin/echo' },
    };
    const machine = new Machine().configure({ handlers });
    machine.write('config/keyturn/node_modules/@corp/desk/package.json', { bin: { desk: 'main.js' } });
    machine.write('config/keyturn/node_modules/@corp/desk/main.js', PROGRAM);
    machine.write('handler', PROGRAM, 0o700);

    expect(await machine.run('auth login desk')).toMatchObject(SIGNED_IN);
    expect(await machine.ok('auth token desk --scope read --raw')).toBe('token-2\n');
    await machine.fails('auth token desk --scope admin', 3, /desk: Not for you\.\nAsk the desk\./);
    const { stdout } = await machine.fails('auth list', 0, /broken returned invalid JSON for describe/);
    expect(stdout.match(/^\w+/gm)).toEqual(['keyturn', 'entra', 'github', 'gcp', 'desk', 'local']);
  });
});
