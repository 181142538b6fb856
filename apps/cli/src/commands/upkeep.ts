import { type Command, Option } from '@commander-js/extra-typings';
import { examples } from './examples.ts';
import { option, upTo } from './options.ts';
import { serverCommand } from './server-command.ts';

const audit = () => import('../upkeep/audit.ts');

export function addUpkeepCommands(program: Command): void {
  serverCommand(
    program,
    'rotate',
    'Rotate a credential now, and follow its steps',
    'keyturn rotate payments-api',
  )
    .argument('[rotation]', 'its name or id. Leave it out to list them')
    .option('-p, --project <slug>', 'only the rotations of this project')
    .option('--dry-run', 'check that it would work, and change nothing')
    .addOption(new Option('--emergency', 'retire the old credential without an overlap').conflicts('dryRun'))
    .option('--no-wait', 'start it, and print the id of the run')
    .option('--timeout <time>', 'how long to follow it', '30m')
    .action(async (name, options) => (await import('../upkeep/rotate.ts')).rotate(name, options));

  serverCommand(
    program,
    'doctor',
    "Check the server's parts, its Azure set-up and every integration",
    'keyturn doctor',
  ).action(async (options) => (await import('../upkeep/doctor.ts')).doctor(options));

  const group = program
    .command('audit')
    .description('Search and verify the audit log')
    .addHelpText('after', examples('keyturn audit --since 24h --outcome denied', 'keyturn audit verify'));
  const list = group.command('list', { isDefault: true }).description('List events, newest first');
  list
    .option('--action <action>', 'such as secret.revealed')
    .option('--actor <name>', 'who did it')
    .option('--target <name>', 'such as payments/prod/DB_URL')
    .addOption(
      new Option('--outcome <outcome>', 'how it ended').choices(['success', 'failure', 'denied'] as const),
    )
    .option('--since <time>', 'such as 24h or 2026-01-31')
    .option('--until <time>', 'the first moment that is left out')
    .option('--limit <number>', 'how many at most', upTo(1_000_000), 50)
    .addOption(option.url)
    .addOption(option.output)
    .addHelpText('after', examples('keyturn audit --target payments/prod/DB_URL -o json'))
    .action(async (options) => (await audit()).list(options));
  serverCommand(
    group,
    'verify',
    'Check that no event was changed or removed',
    'keyturn audit verify --checkpoint "$KEPT"',
  )
    .option('--checkpoint <checkpoint>', 'an earlier one, which the log must still contain')
    .action(async (options) => (await audit()).verify(options));
}
