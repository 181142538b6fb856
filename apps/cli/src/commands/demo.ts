// The only module that knows the demo, so that an entry point for production can leave it out.
import type { Command } from '@commander-js/extra-typings';
import { examples } from './examples.ts';

export function addDemo(program: Command): void {
  program
    .command('demo')
    .description('Run Keyturn on this machine, with a sandbox in place of Azure')
    .option('--port <number>', 'the port to listen on (4400)')
    .option('--data-dir <folder>', 'where everything is kept (.keyturn)')
    .option('--origin <url>', 'where the browser finds Keyturn, if a proxy stands in front')
    .option('--hardened', "apply an enterprise tenant's security policies to the sandbox")
    .addHelpText('after', examples('keyturn demo --port 4500 --data-dir /tmp/keyturn'))
    .action(async () => (await import('@keyturn/demo')).runDemo(process.argv.slice(3)));
}
