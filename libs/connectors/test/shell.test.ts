import { execFileSync } from 'node:child_process';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { sh } from '../src/shell.ts';

test('a real shell receives every quoted value unchanged', async () => {
  const awkward = fc.string({ unit: fc.constantFrom(...`a '"\\$\`;&|<>*?~#!(){}\n\té-`.split('')) });
  const values = await fc.sample(awkward, 300);
  const script = values.map((value) => sh`printf '%s\\0' ${value}`).join('\n');
  expect(execFileSync('sh', ['-c', script], { encoding: 'utf8' }).split('\0').slice(0, -1)).toEqual(values);
});
