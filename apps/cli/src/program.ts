// This file and those in commands/ are all that help loads. They run on Node 20, and import the rest on use.
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from '@commander-js/extra-typings';
import { addAuthCommands } from './commands/auth.ts';
import { addCompletion, COMPLETION_COMMANDS } from './commands/completion.ts';
import { examples } from './commands/examples.ts';
import { addLeaseCommands } from './commands/leases.ts';
import { addLoginCommands } from './commands/login.ts';
import { addOperatorCommands } from './commands/operator.ts';
import { addSecretCommands } from './commands/secrets.ts';
import { addUpkeepCommands } from './commands/upkeep.ts';
import { EXIT_CODES } from './failure.ts';

const NEEDED_NODE = 24;

// In the checkout, the npm package and the image alike, the built files lie in dist/, beside a package.json.
const manifest = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as {
  version: string;
};

export function createProgram(): Command {
  const program = new Command('keyturn')
    .description('Secrets, rotation and short-lived credentials, for people, scripts and pipelines.')
    .version(manifest.version)
    .enablePositionalOptions()
    .showHelpAfterError('Add --help for the options and examples.')
    .exitOverride()
    .addHelpText(
      'after',
      examples(
        'keyturn login https://keyturn.contoso.com',
        'keyturn run -p payments -e dev -- npm start',
        'keyturn secrets --help',
      ),
    )
    .hook('preAction', async (_program, command) => {
      if (parseInt(process.versions.node) < NEEDED_NODE && !COMPLETION_COMMANDS.includes(command.name()))
        await (await import('./newer-node.ts')).handOver(NEEDED_NODE);
    });
  program.commandsGroup('Everyday work:');
  addLoginCommands(program);
  addSecretCommands(program);
  addLeaseCommands(program);
  addUpkeepCommands(program);
  addAuthCommands(program);
  program.commandsGroup('Help:').helpCommand('help [command]', 'Show the help of a command');
  addCompletion(program);
  addOperatorCommands(program);
  return program;
}

export async function runProgram(program: Command): Promise<void> {
  // A reader such as `head` may have had enough.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode && EXIT_CODES.usage;
    else process.exitCode = (await import('./report-failure.ts')).reportFailure(error);
  }
}
