import { buildIfNeeded } from './build.ts';
import { run } from './run.ts';
import { ensureTool } from './system-tools.ts';

process.env.KEYTURN_CHROMIUM = ensureTool('chromium');
await buildIfNeeded();
run('node e2e/node_modules/@playwright/test/cli.js test --config e2e/screenshots');
