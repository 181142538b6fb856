import type { Command } from '@commander-js/extra-typings';
import { examples } from './examples.ts';

const SETTINGS = "\nThis command reads the server's environment variables, such as DATABASE_URL.";

const operator = () => import('../operator.ts');

export function addOperatorCommands(program: Command): void {
  program.commandsGroup('For installation operators:');

  program
    .command('server')
    .description('Run the server')
    .addHelpText('after', SETTINGS + '\n' + examples('PORT=8080 keyturn server'))
    .action(async () => {
      await import('@keyturn/api/main');
    });

  program
    .command('backup')
    .description('Write an encrypted backup of the database')
    .argument('<file>')
    .addHelpText('after', SETTINGS + '\n' + examples('keyturn backup keyturn.backup'))
    .action(async (file) => (await operator()).backUp(file));

  program
    .command('restore')
    .description('Restore a backup into an empty database')
    .argument('<file>')
    .addHelpText('after', SETTINGS + '\n' + examples('keyturn restore keyturn.backup'))
    .action(async (file) => (await operator()).restore(file));

  program
    .command('reconcile')
    .description('Compare a database that was restored by other means with the external systems')
    .addHelpText('after', SETTINGS + '\n' + examples('keyturn reconcile'))
    .action(async () => (await operator()).reconcile());

  const keys = program
    .command('keys')
    .description('Show and rotate the encryption keys')
    .addHelpText(
      'after',
      SETTINGS + '\n' + examples('keyturn keys status', 'keyturn keys rotate-data contoso'),
    );
  keys
    .command('status')
    .description('Show the root and data keys')
    .action(async () => (await operator()).showKeys());
  keys
    .command('rotate-root')
    .description("Re-encrypt the organizations' keys with the configured root key")
    .action(async () => (await operator()).rotateRootKey());
  keys
    .command('rotate-data')
    .description('Re-encrypt every value with a new data key')
    .argument('[organization]', "the organization's slug; defaults to all organizations")
    .action(async (organization) => (await operator()).rotateDataKeys(organization));
}
