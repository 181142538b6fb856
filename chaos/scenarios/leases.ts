// Leases of every built-in engine, which expire, are revoked, or are revoked while still being issued.
import { engineKinds } from './leases/engines.ts';

const ENGINES = '/realms/contoso/engines';
const LANES = 18;
const POLL_MS = 400;
/** Azure has the most steps, so it gets the most leases. */
const MIX = ['azure', 'mongodb', 'postgres', 'azure', 'azure_sql', 'mongodb_atlas'];

export default async function leases(stage) {
  const { report, options, sandbox } = stage;
  const harm = (name) => report.watch(name);
  const [broken, outlived, doubled, late, touched] = [
    'leased credentials that did not work',
    'credentials that outlived their lease',
    'requests that got two leases',
    'leases that ran out of time',
    "other people's credentials touched",
  ].map(harm);
  const { kinds, stranger } = await engineKinds(stage);
  const roles = {};
  for (const [type, { settings }] of Object.entries(kinds)) {
    const engine = await stage.api('POST', ENGINES, { name: type.replace('_', '-'), type, settings });
    roles[type] = engine.roles[0].name;
  }
  const typeOf = new Map();
  let assignmentsBefore;

  async function oneLease(index) {
    const type = MIX[index % MIX.length];
    const random = stage.random(`lease ${index}`);
    const ending = random.pick(['expiry', 'expiry', 'request', 'request', 'request in mid-issue']);
    const body = { role: roles[type], ttl: ending === 'expiry' ? '3s' : '1h', wait_until_usable: true };
    // Servers die under these requests, so each is sent again with the same key.
    const ask = (wait_seconds) =>
      stage.request(
        'POST',
        `${ENGINES}/${type.replace('_', '-')}/generate`,
        { ...body, wait_seconds },
        { 'idempotency-key': `lease-${index}` },
      );

    let answer = await ask(0);
    const id = answer.body.lease_id;
    typeOf.set(id, type);
    while (ending !== 'request in mid-issue' && answer.status === 202 && Date.now() < stage.deadline)
      answer = await ask(10);
    const credential = answer.status === 200 && answer.body;
    if (answer.status >= 400) report.count(`leases: not handed out (${answer.body.code})`);
    // Entra's slowest replica may still say no to a secret that others have accepted.
    const worksOrExpired = async () =>
      (await kinds[type].logsIn(credential)) || Date.now() > Date.parse(credential.expires_at);
    if (credential && !(await stage.until(worksOrExpired, { deadline: Date.now() + 2000 })))
      broken.push(`${type} ${id}`);

    if (id && ending !== 'expiry') await stage.api('DELETE', `/leases/${id}?wait_seconds=0`);
    const hasEnded = async () => !id || (await stage.api('GET', `/leases/${id}`)).ended_at;
    if (!(await stage.until(hasEnded, { everyMs: POLL_MS }))) return void late.push(`${type} ${id}`);
    if (credential && (await kinds[type].logsIn(credential))) outlived.push(`${type} ${id}`);
    for (const name of ['leases', `leases: ${type}`, `leases: ended by ${ending}`]) report.count(name);
  }

  return {
    work() {
      assignmentsBefore = new Set(sandbox.world.roleAssignments);
      let next = 0;
      const lane = async () => {
        while (next < options.count) await oneLease(next++);
      };
      return Promise.all(Array.from({ length: LANES }, lane));
    },

    variantOf: ({ subject_id }) => typeOf.get(subject_id),

    // No sweep has been asked for: revocation has to get it right by itself.
    async audit() {
      const { world } = sandbox;
      const isLeased = (name) => /^keyturn-[\da-f]{8}-/.test(name) && name !== stranger;
      for (const [type, kind] of Object.entries(kinds)) {
        const names = await kind.names();
        harm(type === 'azure' ? 'applications left over' : 'database users left over').push(
          ...names.filter(isLeased),
        );
        if (!names.includes(stranger)) touched.push(`${type} ${stranger}`);
      }
      harm('deleted applications left over').push(
        ...world.deletedApplications.map(({ displayName }) => displayName).filter(isLeased),
      );
      harm('deleted service principals left over').push(
        ...world.deletedServicePrincipals.map(({ displayName }) => displayName).filter(isLeased),
      );
      harm('role assignments left over').push(
        ...world.roleAssignments.filter((found) => !assignmentsBefore.has(found)).map(({ name }) => name),
      );

      let recorded = 0;
      for (let cursor = ''; cursor !== null;) {
        const page = await stage.api('GET', `/leases?status=all&limit=1000${cursor && `&cursor=${cursor}`}`);
        recorded += page.data.length;
        cursor = page.next_cursor;
      }
      if (recorded !== options.count) doubled.push(`${recorded} leases for ${options.count} requests`);
    },
  };
}
