import { spawnSync } from 'node:child_process';
import { buildIfNeeded } from './build.ts';
import { ROOT } from './run.ts';
import { ensureTool } from './system-tools.ts';

process.env.KEYTURN_WRK = ensureTool('wrk');
process.env.KEYTURN_REDIS_SERVER = ensureTool('redis-server');
await buildIfNeeded();
// The benchmark imports the sandbox's source through the test helpers. Type stripping alone cannot run that source.
const flags = ['--experimental-transform-types', '--no-warnings', '--import=./testing/loopback-only.mjs'];
const { status } = spawnSync(process.execPath, [...flags, 'bench/main.ts', ...process.argv.slice(2)], {
  cwd: ROOT,
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
