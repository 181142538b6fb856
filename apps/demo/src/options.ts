import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { DemoError } from './demo-error.ts';

export const USAGE = `Runs Keyturn on this machine, with its own database and the sandbox, a bundled Azure simulator.

  --port N         the port to listen on (4400)
  --data-dir DIR   the folder for data and logs (.keyturn)
  --origin URL     the public URL of Keyturn, if it is behind a proxy
  --hardened       enable security defaults, a 90-day credential limit and a Key Vault policy in the sandbox
  --watch          restart the server when its build changes
`;

export interface DemoOptions {
  port: number;
  dataDirectory: string;
  origin: string;
  hardened: boolean;
  watch: boolean;
}

const FLAGS = {
  port: { type: 'string', default: '4400' },
  'data-dir': { type: 'string', default: '.keyturn' },
  origin: { type: 'string' },
  hardened: { type: 'boolean', default: false },
  watch: { type: 'boolean', default: false },
  help: { type: 'boolean', short: 'h' },
} as const;

/** Returns undefined for --help. */
export function parseOptions(args: string[]): DemoOptions | undefined {
  try {
    const { values } = parseArgs({ args: args.filter((arg) => arg !== '--'), options: FLAGS });
    if (values.help) return undefined;
    const port = Number(values.port);
    if (!Number.isInteger(port) || port < 1 || port > 65_535)
      throw new Error('--port must be a number from 1 to 65535.');
    return {
      port,
      // npm runs scripts from the package's folder, and puts the user's working directory in INIT_CWD.
      dataDirectory: resolve(process.env.INIT_CWD ?? '.', values['data-dir']),
      origin: values.origin ?? `http://localhost:${port}`,
      hardened: values.hardened,
      watch: values.watch,
    };
  } catch (error) {
    throw new DemoError(`${(error as Error).message}\n\n${USAGE}`);
  }
}
