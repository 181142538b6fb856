import { backup, type Print, restore, rotateDataKeys, rotateRootKey, showKeys } from './commands.ts';
import { problemFor, type Settings, StartupError } from './platform/index.ts';
import { loadSettings } from './platform/settings/settings.ts';

const USAGE = `Run with the server's settings in the environment:
  backup FILE                       Write an encrypted backup
  restore FILE                      Restore one into an empty database
  keys status                       Show the root and data keys
  keys rotate-root                  Move to the root key that the settings prefer
  keys rotate-data [ORGANIZATION]   Seal every value again with a new data key
`;

const print: Print = (line) => void process.stdout.write(`${line}\n`);

function commandFor([name, first, second, ...more]: string[]):
  ((settings: Settings) => Promise<void>) | undefined {
  if (!first || first.startsWith('-') || more.length > 0) return undefined;
  if (name === 'keys' && first === 'rotate-data')
    return (settings) => rotateDataKeys(settings, second, print);
  if (second) return undefined;
  if (name === 'backup') return (settings) => backup(settings, first, print);
  if (name === 'restore') return (settings) => restore(settings, first, print);
  if (name === 'keys' && first === 'status') return (settings) => showKeys(settings, print);
  if (name === 'keys' && first === 'rotate-root') return (settings) => rotateRootKey(settings, print);
  return undefined;
}

const command = commandFor(process.argv.slice(2));
if (!command) {
  process.stderr.write(USAGE);
  process.exit(2);
}
try {
  await command(loadSettings(process.env));
} catch (error) {
  const explained =
    error instanceof StartupError ? { message: error.message, fix: '' } : problemFor(error)?.finding;
  if (!explained) throw error;
  process.stderr.write(`${explained.message} ${explained.fix ?? ''}\n`);
  process.exitCode = 1;
}
