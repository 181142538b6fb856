#!/usr/bin/env node
// Help runs on any Node from 20. A command that needs a newer one moves to it by itself: see src/newer-node.ts.
import { existsSync } from 'node:fs';

const main = new URL('../dist/main.js', import.meta.url);
if (!existsSync(main)) {
  process.stderr.write('Keyturn is not built yet. Run `npm start` or `pnpm build` first.\n');
  process.exit(1);
}
await import(main.href);
