import { join } from 'node:path';
import { buildIfNeeded } from './build.ts';
import { check } from './check.ts';
import { ROOT, runTogether } from './run.ts';
import { ensureTool } from './system-tools.ts';

process.env.KEYTURN_CHROMIUM = ensureTool('chromium');
process.env.KEYTURN_UNZIP = ensureTool('unzip');
process.env.KEYTURN_CURL = ensureTool('curl');
process.env.KEYTURN_JQ = ensureTool('jq');
process.env.NODE_COMPILE_CACHE ??= join(ROOT, 'node_modules/.cache/node');
await buildIfNeeded();
await check();
// The browser tests mostly wait, so they fit beside the others.
await runTogether(['vitest run', 'node e2e/node_modules/@playwright/test/cli.js test --config e2e']);
