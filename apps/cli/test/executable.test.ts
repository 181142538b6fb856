import { execFileSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

test('the CLI starts as an executable, the way npx and a global install run it', () => {
  const executable = join(import.meta.dirname, '../bin/keyturn.js');
  const env = { PATH: dirname(process.execPath) };
  expect(execFileSync(executable, ['--help'], { env, encoding: 'utf8' })).toContain('Usage: keyturn');
});
