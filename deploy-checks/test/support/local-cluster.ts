import { execFile, execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { DockerfileParser } from 'dockerfile-ast';
import { expect } from 'vitest';
import { IDS, serverSettings } from '../../../libs/sandbox/src/index.ts';
import { Client } from '../../../testing/client.ts';
import { launch } from '../../../testing/demo.ts';
import { newKeys } from '../../../testing/keys.ts';
import { freePort } from '../../../testing/ports.ts';
import { startRedis } from '../../../testing/redis.ts';
import { startTestSandbox } from '../../../testing/sandbox.ts';
import { scratchDirectory } from '../../../testing/scratch.ts';
import { render, ROOT } from './helm.ts';
import { FROM_TERRAFORM } from './values.ts';

const instructions = DockerfileParser.parse(readFileSync(join(ROOT, 'Dockerfile'), 'utf8')).getInstructions();
const lastStage = instructions.slice(
  instructions.findLastIndex((instruction) => instruction.getKeyword() === 'FROM'),
);

/** The arguments of the one instruction of this kind, by default in the Dockerfile's last stage. */
export function instruction(keyword, stage = lastStage) {
  const found = stage.filter((candidate) => candidate.getKeyword() === keyword);
  expect(found, keyword).toHaveLength(1);
  return found[0].getArgumentsContent();
}

/** Runs the rendered chart's containers as local processes, from the image's files and with the chart's environment. */
export class LocalCluster {
  #root = scratchDirectory();

  /** Each path in a container is a path below one folder, so all pods share their volumes. */
  inContainer = (path) => join(this.#root.path, path);

  async install(databaseUrl, values = {}) {
    this.#buildImage();
    [this.sandbox, this.redis] = await Promise.all([startTestSandbox(), startRedis()]);
    this.ports = { http: await freePort(), metrics: await freePort() };
    this.url = `http://localhost:${this.ports.http}`;
    const sandbox = serverSettings(this.sandbox, this.url);
    // Terraform federates the sign-in app with the same service account as the managed identity.
    const { applications, managedIdentities } = this.sandbox.world;
    const signInApp = applications.find(({ appId }) => appId === sandbox.ENTRA_CLIENT_ID);
    signInApp.federatedCredentials.push(...managedIdentities[0].federatedCredentials);
    const keys = newKeys();
    this.vault = {
      'keyturn-database-url': databaseUrl,
      'keyturn-redis-url': this.redis.url,
      'keyturn-master-key': keys.KEYTURN_MASTER_KEY,
      'keyturn-jwt-key': keys.KEYTURN_JWT_KEY,
      'keyturn-session-secret': keys.KEYTURN_SESSION_SECRET,
      'keyturn-entra-tenant-id': sandbox.ENTRA_TENANT_ID,
      'keyturn-entra-client-id': sandbox.ENTRA_CLIENT_ID,
      'keyturn-entra-redirect-uri': sandbox.ENTRA_REDIRECT_URI,
    };

    // The sandbox as the cloud, and loopback ports, go through the chart's own value for further settings.
    const cloud = Object.entries(sandbox).filter(([name]) =>
      /^AZURE_(CLOUD|.*_(HOST|URLS?))$|CA_FILE/.test(name),
    );
    this.values = {
      ...FROM_TERRAFORM,
      azure: { tenantId: IDS.contoso, managedIdentityClientId: IDS.managedIdentityClient },
      secrets: { vaultUrl: this.sandbox.urls.vaults['kv-contoso-prod'] },
      env: {
        ...Object.fromEntries(cloud),
        HOST: '127.0.0.1',
        KEYTURN_VERIFY_INTERVAL_MS: 10,
        PORT: this.ports.http,
        KEYTURN_METRICS_PORT: this.ports.metrics,
      },
      ...values,
    };
    this.chart = render(this.values);
    this.syncSettings();
    await this.upgrade();
  }

  /** Renders `values` again, and starts or stops the server as its Deployment says. */
  async upgrade() {
    this.chart = render(this.values);
    if (this.find('Deployment', 'keyturn').spec.replicas === 0) return this.stopServer();
    if (this.server) return;
    const [, program] = JSON.parse(instruction('CMD'));
    const cwd = this.inContainer(instruction('WORKDIR'));
    this.server = launch(join(cwd, program), [], this.#environment(this.container), { cwd });
    await this.server.printed('Keyturn is ready');
  }

  find(kind, name) {
    const object = this.chart.all(kind).find(({ metadata }) => metadata.name === name);
    expect(object, `${kind} ${name}`).toBeDefined();
    return object;
  }

  get container() {
    return this.find('Deployment', 'keyturn').spec.template.spec.containers[0];
  }

  /** Fills the volume from the vault as the operator and the kubelet do: a new folder, then one link swapped. */
  syncSettings(vault = this.vault) {
    const { mountPath } = this.container.volumeMounts.find(({ name }) => name === 'settings');
    const [volume, generation] = [this.inContainer(mountPath), `..${Date.now()}`];
    mkdirSync(join(volume, generation), { recursive: true });
    const { data } = this.find('ExternalSecret', 'keyturn').spec;
    for (const { secretKey, remoteRef } of data)
      writeFileSync(join(volume, generation, secretKey), vault[remoteRef.key]);
    symlinkSync(generation, join(volume, '..next'));
    renameSync(join(volume, '..next'), join(volume, '..data'));
    for (const { secretKey } of data)
      if (!existsSync(join(volume, secretKey))) symlinkSync(`..data/${secretKey}`, join(volume, secretKey));
  }

  /** Runs a command in a container, and returns what it printed. Rejects if it fails. */
  async exec(container, [program, ...args] = container.command) {
    for (const { mountPath } of container.volumeMounts)
      mkdirSync(this.inContainer(mountPath), { recursive: true });
    const { stdout } = await promisify(execFile)(
      program,
      args.map((arg) => (arg.startsWith('/') ? this.inContainer(arg) : arg)),
      {
        env: this.#environment(container),
        cwd: this.inContainer(container.workingDir ?? instruction('WORKDIR')),
      },
    );
    return stdout;
  }

  async signIn() {
    const client = new Client(this.url);
    const landing = await client.browser.visit(
      `${this.url}/api/v1/auth/sso/entra/login?login_hint=admin@contoso.example`,
    );
    return { client, landing };
  }

  async stopServer() {
    this.server?.child.kill('SIGKILL');
    await this.server?.exited;
    this.server = undefined;
  }

  async remove() {
    await Promise.all([this.stopServer(), this.sandbox?.stop(), this.redis?.stop()]);
    this.#root.remove();
  }

  /** Runs the build stage's one command, less the installing, with its output going where the last stage copies it. */
  #buildImage() {
    const [, script, output] = /^node scripts\/bootstrap\.mjs (\S+) (\S+)$/.exec(
      instruction('RUN', instructions),
    );
    const [from, to] = instruction('COPY').split(' ');
    expect(from).toBe(output);
    execFileSync(process.execPath, [join(ROOT, `scripts/${script}.ts`), this.inContainer(to)]);
  }

  #environment(container) {
    const environment = Object.fromEntries([
      instruction('ENV').split(' ')[0].split('='),
      ...container.env.map(({ name, value }) => [name, value]),
    ]);
    const [, programs] = /PATH=([^:]+)/.exec(instruction('ENV'));
    return {
      ...environment,
      PATH: [this.inContainer(programs), dirname(process.execPath), '/usr/bin', '/bin'].join(':'),
      NODE_OPTIONS: `--import="${join(ROOT, 'testing/loopback-only.mjs')}"`,
      KEYTURN_SETTINGS_DIR: this.inContainer(environment.KEYTURN_SETTINGS_DIR),
      // What Workload Identity's webhook adds to a pod with the label.
      AZURE_FEDERATED_TOKEN_FILE: this.sandbox.cluster.tokenFile,
    };
  }
}
