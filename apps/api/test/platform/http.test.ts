import { expect, test } from 'vitest';
import { createProject, secretPath } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn();
const json = { 'content-type': 'application/json' };

test('health reports its components', async () => {
  expect(await keyturn.anonymous.get('/health')).toMatchObject({
    status: 'ok',
    components: { database: 'up' },
  });
  expect(await keyturn.anonymous.get('/health/live')).toEqual({ status: 'ok' });
});

test.each([
  ['broken JSON', ['POST', '/projects', '{"slug": hunter2', json], 400, 'malformed_request'],
  ['a body of the wrong shape', ['POST', '/projects', ['hunter2']], 400, 'invalid_request'],
  ['a NUL in text', ['POST', '/projects', { slug: 'a', name: 'hunter2\0' }], 400, 'invalid_request'],
  [
    'another content type',
    ['POST', '/projects', '<a>hunter2</a>', { 'content-type': 'text/xml' }],
    415,
    'unsupported_media_type',
  ],
  ['a broken escape in the address', ['GET', '/projects/hunter2%E0%A4%A'], 400, 'malformed_request'],
  ['a NUL in the address', ['GET', '/projects/a%00'], 404, 'not_found'],
  ['a made-up cursor', ['GET', '/audit-logs?cursor=aHVudGVy'], 400, 'invalid_request'],
  ['an unknown route', ['GET', '/hunter2'], 404, 'not_found'],
  ['an unknown method', ['PUT', '/health', {}], 404, 'not_found'],
])('%s gets problem details that do not quote it', async (_name, request, status, code) => {
  const answer = await keyturn.admin.request(...request);
  expect(answer.headers.get('content-type')).toContain('application/problem+json');
  expect(answer.body).toMatchObject({ status, code, request_id: answer.headers.get('x-request-id') });
  expect(answer.text).not.toMatch(/hunter2|\n\s+at /);
});

test('the log has each request under its id, and no value, token or code', async () => {
  const path = secretPath(await createProject(keyturn), 'KEY');
  const { headers } = await keyturn.admin.request('PUT', path, { value: 'hunter2' });
  const logged = () =>
    keyturn.logs.map((line) => JSON.parse(line)).find(({ reqId }) => reqId === headers.get('x-request-id'));
  await expect.poll(logged).toMatchObject({ method: 'PUT', status: 200 });
  expect(keyturn.logs.join('')).not.toMatch(/hunter2|kt_|code=/);
});

test('every operation in the OpenAPI document says who may call it', async () => {
  const { paths } = await (await fetch(`${keyturn.url}/api/openapi.json`)).json();
  expect(Object.keys(paths)).toContain('/api/v1/rotation/configs/{id}/trigger');
  expect(
    Object.values(paths)
      .flatMap(Object.values)
      .filter((operation) => !operation['x-access']),
  ).toEqual([]);
});
