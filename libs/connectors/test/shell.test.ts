import { execFileSync } from 'node:child_process';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { API_APP_IDS, grantCommandFor, GRAPH_PERMISSION_IDS } from '../src/graph/permissions.ts';
import { sh } from '../src/shell.ts';

test('a real shell receives every quoted value unchanged', async () => {
  const awkward = fc.string({ unit: fc.constantFrom(...`a '"\\$\`;&|<>*?~#!(){}\n\té-`.split('')) });
  const values = await fc.sample(awkward, 300);
  const script = values.map((value) => sh`printf '%s\\0' ${value}`).join('\n');
  expect(execFileSync('sh', ['-c', script], { encoding: 'utf8' }).split('\0').slice(0, -1)).toEqual(values);
});

test('the command that grants a managed identity a permission hands az the right body', () => {
  const az = `az() { if [ "$1" = ad ]; then echo "principal of $5"; else printf %s "$7"; fi; }`;
  const identity = { clientId: "it's", method: 'managed_identity' };
  const script = `${az}\n${grantCommandFor(identity, 'Mail.Send', 'https://graph.example')}`;
  expect(JSON.parse(execFileSync('sh', ['-c', script], { encoding: 'utf8' }))).toEqual({
    principalId: "principal of it's",
    resourceId: `principal of ${API_APP_IDS.graph}`,
    appRoleId: GRAPH_PERMISSION_IDS.application['Mail.Send'],
  });
});
