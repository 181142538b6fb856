import { randomUUID } from 'node:crypto';
import { Authenticator } from '../../apps/api/dist/access/index.js';
import { Caller } from '../../apps/api/dist/platform/index.js';
import { DelegatedTokens } from '../../apps/api/dist/sign-in/index.js';
import { assignRole, IDS, stableId } from '../../libs/sandbox/src/index.ts';
import { medianOf, send } from '../load.ts';

const [SUBSCRIPTIONS, CALL_MS] = [50, 50];

async function summary(stage) {
  const { world, behaviour } = stage.sandbox;
  while (world.subscriptions.filter(({ tenantId }) => tenantId === IDS.contoso).length < SUBSCRIPTIONS) {
    const id = randomUUID();
    world.subscriptions.push({ id, tenantId: IDS.contoso, displayName: id });
    assignRole(world, stableId('admin@contoso.example'), 'Reader', `/subscriptions/${id}`);
  }
  const before = { ...behaviour };
  Object.assign(behaviour, { armLatencyMs: CALL_MS, armPageSize: 1000 });
  const time = await medianOf(() => send(stage, 'GET', '/azure/user-permissions-summary'), 5);
  Object.assign(behaviour, { armLatencyMs: 0 }, before);

  // One call for the subscriptions, then vaults and SQL servers in each.
  const share = time / ((1 + 2 * SUBSCRIPTIONS) * CALL_MS);
  return [
    'Azure summary, 50 subscriptions at 50 ms a call',
    `${time.toFixed(0)} ms, or ${share.toFixed(2)} of the serial time`,
    'at most 0.2',
    share <= 0.2,
  ];
}

/** The others are rows of a real cache's size. Only the measured person's is ever opened. */
const storePeople = (stage, total) =>
  stage.sql(
    `WITH model AS (SELECT * FROM token_caches LIMIT 1), people AS (
       INSERT INTO principals (organization_id, id, kind, object_id, name)
       SELECT organization_id, gen_random_uuid(), 'person', gen_random_uuid(), 'Person ' || number
       FROM model, generate_series(1, $1 - (SELECT count(*) FROM token_caches)) number RETURNING organization_id, id
     ), sessions AS (
       INSERT INTO credentials (organization_id, id, kind, principal_id, name, digest, expires_at, last_used_at)
       SELECT organization_id, id, 'session', id, '', sha256(uuid_send(id)), now() + interval '1 hour', now() FROM people
     )
     INSERT INTO token_caches (organization_id, id, sealed_cache, signed_in)
     SELECT people.organization_id, people.id, sealed_cache, true FROM people, model`,
    [total],
  );

function cachedToken(stage) {
  return stage.inside(async (service) => {
    const caller = new Caller(await service(Authenticator).identify(stage.token), null, null);
    const acquire = () =>
      service(DelegatedTokens).credentialOf(caller).getToken(`${stage.sandbox.urls.arm}/.default`);
    await medianOf(acquire, 500);
    const times = [];
    for (const people of [100, 10_000]) {
      await storePeople(stage, people);
      await stage.sql('VACUUM ANALYZE principals, credentials, token_caches');
      times.push(await medianOf(acquire, 500));
    }
    const ratio = times[1] / times[0];
    return [
      'A cached delegated token, 10,000 people stored',
      `${times[1].toFixed(1)} ms, or ${ratio.toFixed(2)} × the time with 100`,
      'at most 1.2 ×',
      ratio <= 1.2,
    ];
  });
}

export const azure = async (stage) => [await summary(stage), await cachedToken(stage)];
