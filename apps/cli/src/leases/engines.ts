import { readSettingsFile } from '@keyturn/auth';
import type { ServerOptions } from '../commands/options.ts';
import { Failure } from '../failure.ts';
import { allPages, unwrap } from '../server/client.ts';
import { connect } from '../server/connect.ts';
import { pairsOf } from '../terminal/input.ts';
import { printList, printOutcome, say, withFix } from '../terminal/output.ts';
import { organizationOf } from './issuing.ts';
import { fillForm, prompt } from './schema-form.ts';

const ENGINES = '/api/v1/realms/{org}/engines';

interface SetUpOptions extends ServerOptions {
  type?: string;
  set?: string[];
  settings?: string;
  defaultTtl?: string;
  maxTtl?: string;
  maxConnections?: number;
  test: boolean;
}

export async function list(options: ServerOptions): Promise<void> {
  const api = await connect(options);
  const path = { org: await organizationOf(api) };
  printList(options, await allPages(() => api.GET(ENGINES, { params: { path } })), {
    name: (engine) => engine.name,
    type: (engine) => engine.type,
    roles: (engine) => engine.roles.map(({ name }) => name).join(','),
    leases: (engine) => `${engine.live_leases} of ${engine.max_connections}`,
    ttl: (engine) => `${engine.default_ttl}, at most ${engine.max_ttl}`,
  });
}

export async function setUp(name: string, options: SetUpOptions): Promise<void> {
  const mayAsk = process.stdin.isTTY && !options.settings;
  const api = await connect(options);
  const params = { path: { org: await organizationOf(api) } };
  const { data: kinds } = await unwrap(api.GET('/api/v1/engine-types'));
  const types = kinds.map(({ type }) => type);

  const chosen =
    options.type ??
    (types.includes(name) ? name : mayAsk && (await prompt('type', { title: 'Type', enum: types })));
  const kind = kinds.find(({ type }) => type === chosen);
  if (!kind) throw new Failure('usage', `--type must be one of: ${types.join(', ')}.`);

  const fromFile = options.settings ? await readSettingsFile(options.settings) : {};
  const draft = {
    type: kind.type,
    settings: await fillForm(kind.config_schema, fromFile, pairsOf('--set', options.set), mayAsk),
  };
  if (options.test) {
    const { status, findings, warnings } = await unwrap(api.POST(`${ENGINES}/test`, { params, body: draft }));
    for (const finding of [...findings, ...warnings]) say(withFix(finding), 'yellow');
    if (status === 'failed')
      throw new Failure(
        'failed',
        'The connection test failed, so the lease engine was not saved.',
        'Correct the settings, or add --no-test to save them without a test.',
      );
  }

  const limits = {
    default_ttl: options.defaultTtl,
    max_ttl: options.maxTtl,
    max_connections: options.maxConnections,
  };
  const engine = await unwrap(api.POST(ENGINES, { params, body: { ...draft, name, ...limits } }));
  printOutcome(
    options,
    engine,
    `The lease engine is ready. Try it: keyturn lease create ${name}/${engine.roles[0]?.name ?? 'ROLE'}`,
  );
}
