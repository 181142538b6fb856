// Builds the package when npm packs a checkout or a git URL. pnpm install and npx also run this script, but they need
// no package, so it does nothing for them.
import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';

const { npm_execpath = '', npm_command, KEYTURN_INSTALLING } = process.env;

if (basename(npm_execpath).startsWith('npm') && npm_command !== 'exec' && !KEYTURN_INSTALLING) {
  const bootstrap = fileURLToPath(new URL('bootstrap.mjs', import.meta.url));
  // npm reserves standard output for the tarball's name.
  process.exitCode =
    spawnSync(process.execPath, [bootstrap, 'package'], { stdio: ['ignore', 2, 2] }).status ?? 1;
}
