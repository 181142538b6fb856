import type { ServerOptions } from '../commands/options.ts';
import { Failure } from '../failure.ts';
import { exitWith, runInForeground } from '../foreground.ts';
import { connect } from '../server/connect.ts';
import { secretVariables } from './secret-variables.ts';
import { wantedLeases, withLeases } from './with-leases.ts';

interface RunOptions extends ServerOptions {
  project?: string;
  env?: string;
  only?: string[];
  lease?: string[];
  ttl?: string;
  keepToken?: boolean;
}

export async function run([program = '', ...args]: string[], options: RunOptions): Promise<void> {
  const { project, env, only, ttl } = options;
  const leases = wantedLeases(options.lease ?? []);
  if (!(project && env) && (leases.length === 0 || only || project || env))
    throw new Failure(
      'usage',
      'Pass both --project and --env to use secrets. To use only leases, pass --lease without --project, --env or --only.',
    );

  const api = await connect(options);
  const secrets = project && env ? await secretVariables(api, project, env, only) : {};
  const inherited = { ...process.env, ...(!options.keepToken && { KEYTURN_TOKEN: undefined }) };
  exitWith(
    await withLeases(api, leases, ttl, (leased) =>
      runInForeground(program, args, { ...inherited, ...secrets, ...leased }),
    ),
  );
}
