// npm runs this to make the package, from a checkout or from a git URL. pnpm runs it after each install, and npx
// before it uses the checkout's own command, and neither of those wants a package.
import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';

const { npm_execpath = '', npm_command, KEYTURN_INSTALLING } = process.env;

if (basename(npm_execpath).startsWith('npm') && npm_command !== 'exec' && !KEYTURN_INSTALLING) {
  const bootstrap = fileURLToPath(new URL('bootstrap.mjs', import.meta.url));
  // npm keeps standard output for the tarball's name.
  process.exitCode =
    spawnSync(process.execPath, [bootstrap, 'package'], { stdio: ['ignore', 2, 2] }).status ?? 1;
}
