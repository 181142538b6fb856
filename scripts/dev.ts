import { spawn } from 'node:child_process';
import { buildIfNeeded } from './build.ts';
import { ROOT } from './run.ts';

const CONSOLE_PORT = 4400;
const API_PORT = 4401;

await buildIfNeeded();

const commands = [
  ['node_modules/@typescript/native/bin/tsc', '--build', '--watch', '--preserveWatchOutput'],
  [
    'apps/web/node_modules/vite/bin/vite.js',
    'apps/web',
    `--port=${CONSOLE_PORT}`,
    '--strictPort',
    '--logLevel=warn',
  ],
  ['apps/demo/dist/main.js', '--watch', `--port=${API_PORT}`, `--origin=http://localhost:${CONSOLE_PORT}`],
];
const children = commands.map((args) =>
  spawn(process.execPath, args, {
    cwd: ROOT,
    env: { ...process.env, KEYTURN_DEV_API: `http://127.0.0.1:${API_PORT}` },
    stdio: ['ignore', 'inherit', 'inherit'],
  }),
);

const stopAll = (): void => children.forEach((child) => child.kill('SIGTERM'));
process.on('SIGINT', stopAll).on('SIGTERM', stopAll);
for (const child of children) child.on('exit', stopAll);
