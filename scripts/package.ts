// Writes the npm package's files into dist/, or into the folder given as the argument.
import { resolve } from 'node:path';
import { buildIfNeeded } from './build.ts';
import { bundle, NATIVE_PACKAGES } from './bundle.ts';
import { ROOT } from './run.ts';

await buildIfNeeded();
await bundle(
  { keyturn: 'apps/cli/dist/main.js', server: 'apps/api/dist/main.js' },
  resolve(ROOT, process.argv[2] ?? 'dist'),
  NATIVE_PACKAGES,
);
