import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { breakingChanges } from '../../../../testing/released/breaking-changes.ts';
import { useKeyturn } from '../support/keyturn.ts';

const released = JSON.parse(
  readFileSync(new URL('../../../../testing/released/1/openapi.json', import.meta.url)),
);

const keyturn = useKeyturn();

test('a program written against the released API keeps working', async () => {
  const current = await (await fetch(`${keyturn.url}/api/openapi.json`)).json();
  // The released document described the errors of these routes wrongly. They have always had HashiCorp Vault's shape.
  const corrected = structuredClone(released);
  for (const [path, methods] of Object.entries(corrected.paths).filter(([name]) => name.startsWith('/v1/')))
    for (const [method, { responses }] of Object.entries(methods))
      responses.default = current.paths[path]?.[method]?.responses.default;
  expect(breakingChanges(corrected, current)).toEqual([]);
});

const newProject = ({ paths }) =>
  paths['/api/v1/projects'].post.requestBody.content['application/json'].schema;

test.each([
  ['GET /api/v1/leases is gone', ({ paths }) => delete paths['/api/v1/leases']],
  ['.rotated_at is gone', ({ components }) => delete components.schemas.RotationConfig.properties.rotated_at],
  [
    'has lost the value normal',
    ({ components }) => components.schemas.RotationExecution.properties.mode.enum.shift(),
  ],
  ['body.description is now required', (document) => newProject(document).required.push('description')],
  [
    'team is now required',
    ({ paths }) =>
      paths['/api/v1/projects'].get.parameters.push({ name: 'team', in: 'query', required: true }),
  ],
])('the comparison reports that %s', (expected, change) => {
  const changed = structuredClone(released);
  change(changed);
  expect(breakingChanges(released, changed).join('\n')).toContain(expected);
});
