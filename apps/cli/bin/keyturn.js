#!/usr/bin/env node
// --help works on Node 20 and later. Commands that need a newer Node restart on it: see src/newer-node.ts.
import { existsSync, readFileSync } from 'node:fs';

const [inCheckout, inPackage] = ['../dist/main.js', '../../../dist/keyturn.js'];
const main = [inCheckout, inPackage].map((path) => new URL(path, import.meta.url)).find(existsSync);
if (!main) {
  process.stderr.write('Keyturn is not built yet. Run `npm start` or `pnpm build` first.\n');
  process.exit(1);
}

// A checkout is not bundled, so its build saves the help text to avoid loading about twenty modules.
const help = new URL('help.txt', main);
if (process.argv.slice(2).join(' ') === '--help' && existsSync(help))
  process.stdout.write(readFileSync(help));
else await import(main.href);
