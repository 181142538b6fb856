// This file and those in commands/ are all that help loads. They run on Node 20, and import the rest on use.
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from '@commander-js/extra-typings';
import { addOperatorCommands } from './commands/operator.ts';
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
    .hook('preAction', async () => {
      if (parseInt(process.versions.node) < NEEDED_NODE)
        await (await import('./newer-node.ts')).handOver(NEEDED_NODE);
    });
  addOperatorCommands(program);
  return program;
}

export async function runProgram(program: Command): Promise<void> {
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode && EXIT_CODES.usage;
    else process.exitCode = (await import('./report-failure.ts')).reportFailure(error);
  }
}
