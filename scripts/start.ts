import { pathToFileURL } from 'node:url';
import { buildIfNeeded } from './build.ts';
import { ROOT } from './run.ts';

await buildIfNeeded();
await import(pathToFileURL(`${ROOT}/apps/demo/dist/main.js`).href);
