#!/usr/bin/env node
// Help runs on any Node from 20. A command that needs a newer one moves to it by itself: see src/newer-node.ts.
import { existsSync } from 'node:fs';

const [inCheckout, inPackage] = ['../dist/main.js', '../../../dist/keyturn.js'];
const main = [inCheckout, inPackage].map((path) => new URL(path, import.meta.url)).find(existsSync);
if (!main) {
  process.stderr.write('Keyturn is not built yet. Run `npm start` or `pnpm build` first.\n');
  process.exit(1);
}
await import(main.href);
