import { type Command, Option } from '@commander-js/extra-typings';
import { examples } from './examples.ts';
import { envOption, option, projectOption, repeated, upTo } from './options.ts';

const MAX_VERSION = 2 ** 31 - 1;

const secrets = () => import('../secrets/secrets.ts');
const files = () => import('../secrets/files.ts');

const located = async <Options extends { project?: string; env?: string }>(options: Options) =>
  (await import('../project-file/project-file.ts')).withEnvironment(options);

const FORMATS = ['dotenv', 'json', 'yaml', 'csv', 'docker'] as const;
const EXPORT_FORMATS = [...FORMATS, 'shell', 'kubernetes', 'nested-json'] as const;

const format = () =>
  new Option('--format <format>', 'the file format; defaults to the file extension, then to dotenv');

export function addSecretCommands(program: Command): void {
  const group = program
    .command('secrets')
    .description('List, read, write, import and export secrets')
    .addHelpText('after', examples('keyturn secrets get DB_URL -p payments -e prod'));
  const add = (name: string, description: string, ...lines: string[]) =>
    group
      .command(name)
      .description(description)
      .addOption(projectOption())
      .addOption(envOption())
      .addOption(option.url)
      .addOption(option.output)
      .addHelpText('after', examples(...lines));

  add(
    'list',
    'List the secrets, without their values',
    'keyturn secrets list -p payments -e prod --search db',
  )
    .option('--search <text>', 'text to find in the key, description or tags')
    .option('--tag <tag>', 'only secrets with this tag')
    .action(async (options) => (await secrets()).list(await located(options)));

  add('get', "Print a secret's value", 'DB_URL=$(keyturn secrets get DB_URL -p payments -e prod)')
    .argument('<key>')
    .option('--version <number>', 'an earlier version', upTo(MAX_VERSION))
    .option('--raw', "print a template's text, without resolving its references")
    .action(async (key, options) => (await secrets()).get(key, await located(options)));

  add(
    'set',
    "Set a secret's value",
    'openssl rand -hex 32 | keyturn secrets set SESSION_KEY -p payments -e dev',
    'keyturn secrets set TLS_KEY -p payments -e dev < key.pem',
  )
    .argument('<key>')
    .argument('[value]', 'omit it to read standard input, which keeps the value out of your shell history')
    .option('--exact', 'keep the trailing newline of single-line input, and accept empty input')
    .option('--template', 'resolve ${KEY} and ${ENV/KEY} in the value whenever it is read')
    .option('--description <text>', "the secret's description")
    .option('--tag <tag>', "replace the secret's tags; repeatable", repeated)
    .option('--reason <text>', 'the reason for the change, shown in the version history')
    .option(
      '--expected-version <number>',
      'fail unless this is the current version; 0 means the secret must not exist',
      (text) => (text === '0' ? 0 : upTo(MAX_VERSION)(text)),
    )
    .option('--force', 'write even if a rotation or a certificate manages the secret')
    .action(async (key, value, options) => (await secrets()).set(key, value, await located(options)));

  add(
    'delete',
    'Delete a secret. You can restore it in the console',
    'keyturn secrets delete OLD_KEY -p payments -e dev',
  )
    .argument('<key>')
    .option('--force', 'delete even if the secret is managed or a template refers to it')
    .action(async (key, options) => (await secrets()).remove(key, await located(options)));

  add(
    'move',
    'Rename a secret, or move it to another environment',
    'keyturn secrets move DB_PASS DB_PASSWORD -p payments -e dev',
    'keyturn secrets move DB_PASSWORD --to staging -p payments -e dev',
  )
    .argument('<key>')
    .argument('[new-key]')
    .option('--to <environment>', 'the new environment')
    .action(async (key, newKey, options) => (await secrets()).move(key, newKey, await located(options)));

  add(
    'import',
    'Import secrets from a file in one transaction',
    'keyturn secrets import .env -p payments -e dev --dry-run',
  )
    .argument('<file>', 'the file, or - for standard input')
    .addOption(format().choices(FORMATS))
    .option('--encoding <name>', "the file's encoding, such as windows-1250, if it cannot be detected")
    .option('--dry-run', 'show what would change')
    .addOption(
      new Option('--existing <action>', 'what to do with secrets that already exist').choices([
        'overwrite',
        'skip',
      ] as const),
    )
    .addOption(
      new Option('--owned <action>', 'what to do with secrets that a rotation manages').choices([
        'refuse',
        'skip',
        'overwrite',
      ] as const),
    )
    .option('--reason <text>', 'the reason for the change, shown in the version history')
    .action(async (file, options) => (await files()).importFile(file, await located(options)));

  add(
    'export',
    "Export an environment's secrets to a file that only you can read",
    'keyturn secrets export .env -p payments -e dev',
    'keyturn secrets export --format kubernetes -p payments -e dev | kubectl apply -f -',
  )
    .argument('[file]', 'defaults to standard output')
    .addOption(format().choices(EXPORT_FORMATS))
    .option('--force', 'replace the file if it exists')
    .action(async (file, options) => (await files()).exportFile(file, await located(options)));
}
