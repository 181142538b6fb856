import { integrationSettings } from '@keyturn/sandbox';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { createProject, createRotation, uniqueName } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';
import { oddValues } from './odd-values.ts';
import { BODIES, fixtureFor, RECORDS } from './route-fixtures.ts';
import { routeTable } from './route-table.ts';

/** Raise KEYTURN_ODD_REQUESTS for a thorough run, and change KEYTURN_TEST_SEED for other samples. */
const PER_ROUTE = Number(process.env.KEYTURN_ODD_REQUESTS ?? 15);

const keyturn = useKeyturn({
  settings: { KEYTURN_RUN_JOBS: 'false', KEYTURN_ANONYMOUS_RATE_LIMIT: '1000000' },
});
const ROUTES = await routeTable();
const records = new Map();

const JWKS = { keys: [{ kty: 'RSA', n: 'AQAB', e: 'AQAB' }] };

/** Valid bodies that reach the free-form parts, which the schema does not describe. */
const FULL_BODIES = {
  'POST /access/machines/{id}/federations': () => [
    { ...BODIES['POST /access/machines/{id}/federations'](), jwks: JWKS },
  ],
  'POST /projects/{project}/integrations': () =>
    Object.entries(integrationSettings(keyturn.sandbox)).map(([type, settings]) => ({
      name: 'dev',
      type,
      settings,
    })),
  'POST /rotation/configs': async () => {
    const { body, config } = await createRotation(keyturn);
    await keyturn.admin.delete(`/rotation/configs/${config.id}`);
    return [body];
  },
  'POST /realms/{org}/engines/{engine}/generate': () => [{ role: 'read', wait_seconds: 0 }],
};

const escape = (value) =>
  encodeURIComponent(
    (typeof value === 'string' ? value : JSON.stringify(value ?? null)).toWellFormed().slice(0, 1500),
  );

function oddRequests({ parameters, schema, document }, valid) {
  const inParameters = parameters
    .filter((parameter) => parameter.in !== 'header')
    .flatMap(({ name, in: place, schema: declared }) =>
      oddValues(declared, valid[place][name], document).map((value) => ({
        ...valid,
        [place]: { ...valid[place], [name]: value },
      })),
    );
  const inBody = schema ? oddValues(schema, valid.body, document).map((body) => ({ ...valid, body })) : [];
  return [...inParameters, ...inBody];
}

function send({ method, fullPath }, { path, query, body }, client) {
  const address = fullPath.replaceAll(/\{(\w+)\}/g, (_, name) => escape(path[name]));
  // A long poll is not odd, only slow.
  const search = Object.entries({ ...query, ...(query.wait_seconds && { wait_seconds: 0 }) }).map(
    ([name, value]) => `${name}=${escape(value)}`,
  );
  const fresh = body && {
    ...body,
    ...(body.name === 'dev' && { name: uniqueName('odd') }),
    ...(body.slug === 'dev' && { slug: uniqueName('odd') }),
    ...(body.wait_seconds && { wait_seconds: 0 }),
  };
  return client.request(method, `/../..${address}?${search.join('&')}`, fresh);
}

async function validRequests(route) {
  const prefix = fixtureFor(route.path);
  if (prefix && !records.has(prefix)) records.set(prefix, await RECORDS[prefix](keyturn));
  const path = { mount: 'jwt', ...records.get(prefix) };
  const bodies = (await FULL_BODIES[route.name]?.()) ?? [BODIES[route.name]?.(path, keyturn) ?? route.body];
  const waits = route.parameters.some(({ name }) => name === 'wait_seconds');
  const query = { ...Object.fromEntries(route.query), ...(waits && { wait_seconds: 0 }) };
  if (route.method === 'DELETE') records.delete(prefix);
  return bodies.map((body) => ({ path, query, body }));
}

const failure = (request, { status, text }) =>
  `${status} ${text} for ${JSON.stringify({ query: request.query, body: request.body }).slice(0, 600)}\n${keyturn.logs.findLast((line) => line.includes('A request failed'))}`;

test.each(ROUTES)('$name', async (route) => {
  const all = (await validRequests(route)).flatMap((valid) => [valid, ...oddRequests(route, valid)]);
  const count = Math.min(all.length, PER_ROUTE * (route.name in FULL_BODIES ? 5 : 1));
  const [sample] = await fc.sample(fc.shuffledSubarray(all, { minLength: count, maxLength: count }), {
    numRuns: 1,
  });
  const client = keyturn.withToken((await keyturn.admin.post('/tokens/jwt', {})).token);
  const failures = [];
  for (const request of sample) {
    const answer = await send(route, request, client);
    if (answer.status === 500) failures.push(failure(request, answer));
  }
  expect(failures).toEqual([]);
});

test.each([
  ['/v1/secret/metadata', 'errors'],
  ['/api/v1/projects', 'detail'],
])('a refusal of %s has the fields that the OpenAPI document requires', async (path, field) => {
  const { paths, components } = ROUTES[0].document;
  const { schema } = paths[path].get.responses.default.content['application/json'];
  const { required } = schema.$ref ? components.schemas.Problem : schema;
  expect(required).toContain(field);
  expect(Object.keys(await keyturn.anonymous.refused('GET', `/../..${path}`))).toEqual(
    expect.arrayContaining(required),
  );
});

test('what those requests stored can be read', async () => {
  for (const route of ROUTES.filter(({ method }) => method === 'GET')) {
    const [valid] = await validRequests(route);
    const answer = await send(route, valid, keyturn.admin);
    expect(answer.status, failure(valid, answer)).not.toBe(500);
  }
  expect((await keyturn.admin.get('/audit-logs/verify')).valid).toBe(true);
});

test.each(
  ['a\0', '\uD800', JSON.parse(`${'['.repeat(3000)}${']'.repeat(3000)}`)].map((odd, index) => ({
    odd,
    index,
  })),
)('NUL, half a surrogate pair and deep nesting are refused in free-form fields ($index)', async ({ odd }) => {
  const { admin } = keyturn;
  const machine = await RECORDS['/access/machines'](keyturn);
  const [federation] = FULL_BODIES['POST /access/machines/{id}/federations']();
  const jwks = { keys: [{ ...JWKS.keys[0], kid: odd }] };
  const { webhook } = integrationSettings(keyturn.sandbox);
  const settings = { ...webhook, url: typeof odd === 'string' ? [webhook.url, odd, 'x'].join('/') : odd };
  const { slug } = await createProject(keyturn);

  const refusals = [
    await admin.refused('POST', `/access/machines/${machine.id}/federations`, { ...federation, jwks }),
    await admin.refused('POST', `/projects/${slug}/integrations`, { type: 'webhook', name: 'odd', settings }),
  ];
  expect(refusals.map(({ code }) => code)).toEqual(['invalid_request', 'invalid_request']);
});
