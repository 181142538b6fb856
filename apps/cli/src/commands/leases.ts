import type { Command } from '@commander-js/extra-typings';
import { examples } from './examples.ts';
import { repeated, upTo } from './options.ts';
import { serverCommand } from './server-command.ts';

const leases = () => import('../leases/leases.ts');
const engines = () => import('../leases/engines.ts');

export function addLeaseCommands(program: Command): void {
  const lease = program
    .command('lease')
    .description('Get, renew and revoke short-lived credentials')
    .addHelpText('after', examples('keyturn lease create azure/reader --ttl 2h'));

  serverCommand(
    lease,
    'create',
    'Lease a credential. It is shown this once',
    'keyturn lease create mongodb/read --ttl 20m -o json',
  )
    .argument('<engine/role>')
    .option('--ttl <time>', "how long it lasts, if not the engine's default")
    .option('--database <name>', 'one of those that the role allows')
    .option('--no-wait', 'do not wait until it has been seen to work')
    .action(async (name, options) => (await leases()).create(name, options));

  serverCommand(lease, 'list', 'List leases', 'keyturn lease list --mine')
    .option('--engine <name>', 'only those of this engine')
    .option('--mine', 'only your own')
    .option('--all', 'those that have ended too')
    .action(async (options) => (await leases()).list(options));

  serverCommand(
    lease,
    'renew',
    "Extend a lease, up to its engine's maximum",
    'keyturn lease renew ID --ttl 1h',
  )
    .argument('<id>')
    .option('--ttl <time>', 'from now')
    .action(async (id, options) => (await leases()).renew(id, options));

  serverCommand(lease, 'revoke', 'End a lease now', 'keyturn lease revoke ID')
    .argument('<id>')
    .action(async (id, options) => (await leases()).revoke(id, options));

  const engine = program
    .command('engine')
    .description('Set up the engines that issue leases')
    .addHelpText('after', examples('keyturn engine setup mongodb'));

  serverCommand(engine, 'list', 'List the engines and their roles', 'keyturn engine list').action(
    async (options) => (await engines()).list(options),
  );

  serverCommand(
    engine,
    'setup',
    "Set up an engine. On a terminal it asks for its type's settings",
    'keyturn engine setup azure',
    'keyturn engine setup orders --type postgres --settings - < settings.json',
  )
    .argument('<name>')
    .option('--type <type>', 'if it differs from the name')
    .option('--set <name=value>', 'one setting; repeatable', repeated)
    .option('--settings <file>', 'the settings as JSON or YAML, or - for standard input')
    .option('--default-ttl <time>', 'how long a lease lasts')
    .option('--max-ttl <time>', 'how long it can be made to last')
    .option('--max-connections <number>', 'how many may be live at once', upTo(10_000))
    .option('--no-test', 'save the settings without trying them')
    .action(async (name, options) => (await engines()).setUp(name, options));
}
