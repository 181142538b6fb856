// Writes the npm package's files into dist/, or into the folder given as the argument.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildIfNeeded } from './build.ts';
import { bundle } from './bundle.ts';
import { ROOT } from './run.ts';

const { optionalDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as {
  optionalDependencies: Record<string, string>;
};

await buildIfNeeded();
// Platform-specific dependencies stay out of the bundle, and npm installs them.
await bundle(
  { keyturn: 'apps/cli/dist/main.js', server: 'apps/api/dist/main.js' },
  resolve(ROOT, process.argv[2] ?? 'dist'),
  Object.keys(optionalDependencies),
);
