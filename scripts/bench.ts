import { spawnSync } from 'node:child_process';
import { buildIfNeeded } from './build.ts';
import { ROOT, run } from './run.ts';
import { ensureTool, findTool } from './system-tools.ts';

process.env.KEYTURN_WRK = ensureTool('wrk');
if (!findTool('redis-server')) run('.ci/unpack-test-servers');
await buildIfNeeded();
// The benchmark imports the sandbox's source through the test helpers. Type stripping alone cannot run that source.
const flags = ['--experimental-transform-types', '--no-warnings', '--import=./testing/loopback-only.mjs'];
const { status } = spawnSync(process.execPath, [...flags, 'bench/main.ts', ...process.argv.slice(2)], {
  cwd: ROOT,
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
