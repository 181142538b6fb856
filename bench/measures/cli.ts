import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const RUNS = 41;
const BIN = join(import.meta.dirname, '../../apps/cli/bin/keyturn.js');

function millisecondsFor(args) {
  const startedAt = performance.now();
  if (spawnSync(process.execPath, args, { env: {} }).status !== 0)
    throw new Error(`node ${args.join(' ')} failed.`);
  return performance.now() - startedAt;
}

export function cli() {
  // In turns, so that a change in the machine's load falls on both.
  const pairs = Array.from({ length: RUNS }, () => [
    millisecondsFor(['-e', '0']),
    millisecondsFor([BIN, '--help']),
  ]);
  const [bare, help] = [0, 1].map(
    (side) => pairs.map((pair) => pair[side]).toSorted((a, b) => a - b)[(RUNS - 1) / 2],
  );
  const ratio = help / bare;
  return [
    [
      '`keyturn --help`',
      `${help.toFixed(0)} ms, or ${ratio.toFixed(1)} × \`node -e 0\``,
      'at most 3 ×',
      ratio <= 3,
    ],
  ];
}
