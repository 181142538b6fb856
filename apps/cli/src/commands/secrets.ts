import { type Command, Option } from '@commander-js/extra-typings';
import { examples } from './examples.ts';
import { envOption, option, projectOption, repeated, upTo } from './options.ts';

const MAX_VERSION = 2 ** 31 - 1;

const secrets = () => import('../secrets/secrets.ts');
const files = () => import('../secrets/files.ts');

const format = () =>
  new Option('--format <format>', "the file's format, if its name does not tell").choices([
    'dotenv',
    'json',
    'yaml',
    'csv',
  ] as const);

export function addSecretCommands(program: Command): void {
  const group = program
    .command('secrets')
    .description('List, read, write, import and export secrets')
    .addHelpText('after', examples('keyturn secrets get DB_URL -p payments -e prod'));
  const add = (name: string, description: string, ...lines: string[]) =>
    group
      .command(name)
      .description(description)
      .addOption(projectOption().makeOptionMandatory())
      .addOption(envOption().makeOptionMandatory())
      .addOption(option.url)
      .addOption(option.output)
      .addHelpText('after', examples(...lines));

  add(
    'list',
    'List the secrets, without their values',
    'keyturn secrets list -p payments -e prod --search db',
  )
    .option('--search <text>', 'a part of the key, description or tags')
    .option('--tag <tag>', 'only those with this tag')
    .action(async (options) => (await secrets()).list(options));

  add('get', "Print a secret's value", 'DB_URL=$(keyturn secrets get DB_URL -p payments -e prod)')
    .argument('<key>')
    .option('--version <number>', 'an earlier version', upTo(MAX_VERSION))
    .action(async (key, options) => (await secrets()).get(key, options));

  add(
    'set',
    "Set a secret's value",
    'openssl rand -hex 32 | keyturn secrets set SESSION_KEY -p payments -e dev',
    'keyturn secrets set TLS_KEY -p payments -e dev < key.pem',
  )
    .argument('<key>')
    .argument(
      '[value]',
      "leave it out to read it from standard input, and keep it out of the shell's history",
    )
    .option('--exact', 'keep the line end after a single line of input, and accept empty input')
    .option('--description <text>', 'what it is for')
    .option('--tag <tag>', 'replaces its tags; repeatable', repeated)
    .option('--reason <text>', 'why it changes, for its history')
    .option('--expected-version <number>', 'fail unless this is the newest; 0 expects no secret', (text) =>
      text === '0' ? 0 : upTo(MAX_VERSION)(text),
    )
    .option('--force', 'write even though a rotation owns it')
    .action(async (key, value, options) => (await secrets()).set(key, value, options));

  add(
    'delete',
    'Delete a secret. The console can restore it',
    'keyturn secrets delete OLD_KEY -p payments -e dev',
  )
    .argument('<key>')
    .option('--force', 'delete even though a rotation owns it')
    .action(async (key, options) => (await secrets()).remove(key, options));

  add('import', 'Import a file, all or nothing', 'keyturn secrets import .env -p payments -e dev --dry-run')
    .argument('<file>', 'or - for standard input')
    .addOption(format())
    .option('--encoding <name>', 'such as windows-1250, if it cannot be detected')
    .option('--dry-run', 'show what would change')
    .addOption(
      new Option('--existing <action>', 'for keys that have a value').choices(['overwrite', 'skip'] as const),
    )
    .addOption(
      new Option('--owned <action>', 'for keys that a rotation owns').choices([
        'refuse',
        'skip',
        'overwrite',
      ] as const),
    )
    .option('--reason <text>', 'why they change, for their history')
    .action(async (file, options) => (await files()).importFile(file, options));

  add(
    'export',
    'Write every secret to a file that only you can read',
    'keyturn secrets export .env -p payments -e dev',
  )
    .argument('[file]', 'standard output, if left out')
    .addOption(format())
    .option('--force', 'replace the file if it exists')
    .action(async (file, options) => (await files()).exportFile(file, options));

  program
    .command('run')
    .description('Run a program with secrets and leases in its environment')
    .argument('<command...>', 'the program and its arguments')
    .passThroughOptions()
    .addOption(projectOption())
    .addOption(envOption())
    .option('--only <key>', 'leave out the other secrets; repeatable', repeated)
    .option('--lease <[prefix=]engine/role>', 'a credential that ends with the program; repeatable', repeated)
    .option('--ttl <time>', 'how long a lease outlives its last renewal')
    .option('--keep-token', 'let the program see KEYTURN_TOKEN')
    .addOption(option.url)
    .addHelpText(
      'after',
      examples(
        'keyturn run -p payments -e dev -- npm start',
        'keyturn run --lease ARM=azure/contributor -- terraform apply',
      ),
    )
    .action(async (command, options) => (await import('../run/run.ts')).run(command, options));
}
