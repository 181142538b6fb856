import type { Command } from '@commander-js/extra-typings';
import { examples } from './examples.ts';

const SETTINGS = "\nIt reads the server's settings, such as DATABASE_URL, from the environment.";

const operator = () => import('../operator.ts');

export function addOperatorCommands(program: Command): void {
  program.commandsGroup('For operators:');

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
    .description('Compare a database that was restored by other means with the outside systems')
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
    .description('Move to the root key that the settings prefer')
    .action(async () => (await operator()).rotateRootKey());
  keys
    .command('rotate-data')
    .description('Seal every value again with a new data key')
    .argument('[organization]', 'its slug; all of them if left out')
    .action(async (organization) => (await operator()).rotateDataKeys(organization));
}
