import { spawnSync } from 'node:child_process';
import { buildIfNeeded } from './build.ts';
import { ROOT } from './run.ts';

await buildIfNeeded();
const { status } = spawnSync(process.execPath, ['chaos/main.ts', ...process.argv.slice(2)], {
  cwd: ROOT,
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
