import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { EXIT_CODES } from './failure.ts';
import { endWith, runInForeground } from './foreground.ts';

function packagedNode(): string | undefined {
  const binary = process.platform === 'win32' ? 'node.exe' : 'node';
  const folders = createRequire(import.meta.url).resolve.paths('node') ?? [];
  return folders.map((folder) => join(folder, 'node', 'bin', binary)).find((path) => existsSync(path));
}

/** Runs the same command line again, on the Node that is installed as a dependency. */
export async function handOver(needed: number): Promise<never> {
  const node = packagedNode();
  if (!node || realpathSync(node) === realpathSync(process.execPath)) {
    // Not a failure, whose report needs the newer Node too.
    const fix =
      'Upgrade Node, or install Keyturn again without --ignore-scripts, which lets it bring its own.';
    process.stderr.write(`This command needs Node ${needed}, and this is ${process.version}.\n${fix}\n`);
    return endWith(EXIT_CODES.failed);
  }
  return endWith(await runInForeground(node, process.argv.slice(1)));
}
