import { type Command, Option } from '@commander-js/extra-typings';
import { examples } from './examples.ts';
import { option, upTo } from './options.ts';
import { serverCommand } from './server-command.ts';

const audit = () => import('../maintenance/audit.ts');

export function addMaintenanceCommands(program: Command): void {
  serverCommand(
    program,
    'rotate',
    'Rotate a credential now, and show the progress',
    'keyturn rotate payments-api',
  )
    .argument('[rotation]', "the rotation's name or ID; omit it to list the rotations")
    .option('-p, --project <slug>', 'only the rotations of this project')
    .option('--dry-run', 'check that it would work, and change nothing')
    .addOption(
      new Option('--emergency', 'revoke the old credential without an overlap period').conflicts('dryRun'),
    )
    .option('--no-wait', "print the run's ID without waiting for it to finish")
    .option('--timeout <time>', 'how long to wait for the run', '30m')
    .action(async (name, options) => (await import('../maintenance/rotate.ts')).rotate(name, options));

  serverCommand(
    program,
    'doctor',
    "Check the server's health, its Azure configuration and every integration",
    'keyturn doctor',
  ).action(async (options) => (await import('../maintenance/doctor.ts')).doctor(options));

  const group = program
    .command('audit')
    .description('Search and verify the audit log')
    .addHelpText('after', examples('keyturn audit --since 24h --outcome denied', 'keyturn audit verify'));
  const list = group.command('list', { isDefault: true }).description('List events, newest first');
  list
    .option('--action <action>', 'only this action, such as secret.revealed')
    .option('--actor <name>', 'only events by this user or machine identity')
    .option('--target <name>', 'only events on this resource, such as payments/prod/DB_URL')
    .addOption(
      new Option('--outcome <outcome>', 'only events with this outcome').choices([
        'success',
        'failure',
        'denied',
      ] as const),
    )
    .option('--since <time>', 'only events from this time on, such as 24h or 2026-01-31')
    .option('--until <time>', 'only events before this time')
    .option('--limit <number>', 'the maximum number of events', upTo(1_000_000), 50)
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
    .option('--checkpoint <checkpoint>', 'a saved checkpoint that the log must still contain')
    .action(async (options) => (await audit()).verify(options));
}
