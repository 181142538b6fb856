import { existsSync, globSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exclusively } from './exclusively.mjs';
import { ROOT, run } from './run.ts';

const STAMP = join(ROOT, 'apps/api/dist/.built');
const INPUTS = ['{apps,libs}/*/src/**', '{apps,libs}/*/*.{json,ts,html}', 'tsconfig*.json', 'pnpm-lock.yaml'];

function isUpToDate(): boolean {
  if (!existsSync(STAMP)) return false;
  const builtAt = statSync(STAMP).mtimeMs;
  return globSync(INPUTS, { cwd: ROOT })
    .filter((file) => !/generated|contracts.src$/.test(file))
    .every((file) => statSync(join(ROOT, file)).mtimeMs <= builtAt);
}

/** The typed client comes from the built server's own OpenAPI document, so it cannot go stale. */
export function generateClient(): void {
  run('node apps/api/dist/print-openapi.js > apps/api/dist/openapi.json');
  run(
    'openapi-typescript apps/api/dist/openapi.json --default-non-nullable false -o libs/contracts/src/generated/openapi.d.ts',
  );
}

export function build(): void {
  const startedAt = new Date();
  run('tsc --build');
  generateClient();
  run('tsc --build apps/cli');
  run('node apps/cli/dist/main.js --help > apps/cli/dist/help.txt');
  run('node apps/web/node_modules/vite/bin/vite.js build apps/web --logLevel warn');
  // The demo runs the production bundle, which starts in less than half the time.
  run('node scripts/bundle.ts');
  writeFileSync(STAMP, '');
  utimesSync(STAMP, startedAt, startedAt);
}

export function buildIfNeeded(): Promise<void> {
  return exclusively(ROOT, () => {
    if (isUpToDate()) return;
    console.log('Building…');
    build();
  });
}

if (import.meta.main) build();
