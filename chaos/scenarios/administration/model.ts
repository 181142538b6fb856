// Interleaves rotations and syncs with administration, and judges from the outside systems alone.
import { setTimeout as sleep } from 'node:timers/promises';
import { FOR_ANY_LANE, FOR_PLAIN_SECRETS, FOR_ROTATIONS } from './actions.ts';
import { Lane, PROJECT } from './lane.ts';

const LANES = [
  ['mixed', 'Entra secret', ['key_vault', 'webhook']],
  ['unreadable', 'Entra secret', ['webhook']],
  ['accounts', 'SQL, two contained users', ['key_vault', 'webhook']],
  ['plain', undefined, ['key_vault', 'webhook']],
];
const WEIGHTS = { rotate: 5, write: 3, 'move an integration': 2, 'enable the integrations': 2 };
const BACKUP_EVERY = 24;
const RESTORE_AFTER = 14;
const POLL_MS = 300;

/**
 * `installation` has `sandbox`, `request`, `api`, `sql`, `backUp()` and `restore(file)`. Two rules are checked:
 * a target that holds a working credential never ends up with a dead one, and once the administrator has cleared
 * what Keyturn reports, every target holds the secret's value and no other credential is alive.
 */
export class Model {
  lanes = [];
  history = [];
  #backup;
  #hasResynced = false;

  constructor(installation, random, report) {
    Object.assign(this, { installation, random, report });
    this.lockedOut = report.watch('administration: targets locked out');
    this.unsettled = report.watch('administration: targets left behind');
    this.orphans = report.watch('administration: credentials stranded');
  }

  async setUp() {
    await this.installation.api('POST', '/projects', { slug: PROJECT });
    for (const [name, kind, types] of LANES)
      this.lanes.push(await new Lane(this.installation, name).setUp(kind, types));
    for (const lane of this.lanes.filter(({ source }) => source)) await FOR_ROTATIONS.rotate(lane);
    return this;
  }

  async run(steps) {
    for (let step = 0; step < steps; step++) {
      await this.#act();
      await sleep(this.random.pick([0, 0, 30, 150, 400]));
      if (step % BACKUP_EVERY === 2) await this.#backUp();
      if (step % BACKUP_EVERY === 2 + RESTORE_AFTER) await this.#restore();
      await this.#logIn();
    }
  }

  /** Enables everything, does what Keyturn's reports ask for until there are none, then judges. */
  async audit(withinMs) {
    const deadline = Date.now() + withinMs;
    for (const lane of this.lanes) await FOR_ANY_LANE['enable the integrations'](lane);
    this.history.push('clear what is reported');
    while ((await this.#attend()) && Date.now() < deadline) {
      await this.#logIn();
      await sleep(POLL_MS);
    }
    await this.#logIn();
    for (const lane of this.lanes) {
      const { value } = await this.installation.api('GET', lane.secretPath);
      for (const [place, held] of lane.holdings())
        if (held !== value) this.unsettled.push(`${place} holds another value`);
      if (!lane.source) continue;
      if (!(await lane.source.accepts(value)))
        this.lockedOut.push(`${lane.name}: the published value does not work`);
      if (!(await lane.source.sparedOthers()))
        this.lockedOut.push(`${lane.name}: someone else's credential is gone`);
      this.orphans.push(
        ...(await lane.source.orphans(value, lane.seen)).map((what) => `${lane.name}: ${what}`),
      );
    }
  }

  async #act() {
    const lane = this.random.pick(this.lanes);
    const actions = { ...FOR_ANY_LANE, ...(lane.source ? FOR_ROTATIONS : FOR_PLAIN_SECRETS) };
    const name = this.random.pick(Object.keys(actions).flatMap((one) => Array(WEIGHTS[one] ?? 1).fill(one)));
    const answer = await actions[name](lane, this.random);
    this.history.push(`${lane.name}: ${name}${answer?.status >= 300 ? ` (${answer.body.code})` : ''}`);
    this.report.count(`administration: ${answer?.status >= 300 ? 'refused' : name}`);
  }

  async #logIn() {
    for (const lane of this.lanes) {
      for (const place of await lane.findLockedOut())
        this.lockedOut.push(`${place}, after ${this.history.slice(-8).join('; ')}`);
    }
  }

  async #backUp() {
    const configs = structuredClone(this.lanes.map(({ config }) => config));
    this.#backup = { configs, file: await this.installation.backUp() };
    this.history.push('back up');
  }

  async #restore() {
    for (const [index, lane] of this.lanes.entries()) lane.config = this.#backup.configs[index];
    await this.installation.restore(this.#backup.file);
    this.history.push('restore');
    this.report.count('administration: restores');
  }

  /** Returns whether anything is still open. Keyturn's records decide only when to stop waiting. */
  async #attend() {
    const { api, request, sql } = this.installation;
    const list = async (path) => (await api('GET', path)).data;
    const isIdle = async () => (await sql('SELECT FROM operations WHERE finished_at IS NULL')).length === 0;
    const wasIdle = await isIdle();
    const held = (await list('/reconciliation')).filter(({ blocks_delivery }) => blocks_delivery);
    const failures = await list('/rotation/failures');
    const behind = (await list('/syncs')).filter(({ state }) => state !== 'in_sync');

    for (const { execution_id } of failures)
      await request('POST', `/rotation/executions/${execution_id}/retry`);
    for (const { id, state } of behind) if (state !== 'pending') await request('POST', `/syncs/${id}/run`);
    for (const { type, subject_id, status } of held) {
      if (status !== 'needs_attention') continue;
      if (type === 'sync') await request('POST', `/syncs/${subject_id}/run`);
      else await this.#rotateInEmergency(subject_id);
    }
    // Skips the back-off of work that met a disabled integration.
    for (const table of ['operations', 'reconciliations']) {
      await sql(`UPDATE ${table} SET due_at = now() - interval '3 seconds' WHERE id IN (
        SELECT id FROM ${table} WHERE due_at > now() + interval '2 seconds' FOR UPDATE SKIP LOCKED)`);
    }
    if (!wasIdle || held.length + failures.length > 0) return true;
    return (await this.#finishLanes(behind)) || !(await isIdle());
  }

  /** A lane may never have run. A plain secret's unreadable target may hold a later value, as Keyturn reported. */
  async #finishLanes(behind) {
    for (const lane of this.lanes) {
      if (lane.source && !(await this.installation.api('GET', lane.rotationPath)).rotated_at)
        await FOR_ROTATIONS.rotate(lane);
    }
    const unreadable = (await this.installation.api('GET', '/reconciliation')).data.filter(
      ({ name, findings }) => name.startsWith('prod/plain') && findings[0]?.code === 'target_unreadable',
    );
    if (!this.#hasResynced)
      for (const { subject_id } of unreadable)
        await this.installation.request('POST', `/syncs/${subject_id}/run`);
    this.#hasResynced = true;
    return behind.length > 0;
  }

  /** Keyturn asks for this when it knows no working password, and warns that logins may fail meanwhile. */
  async #rotateInEmergency(id) {
    const lane = this.lanes.find(({ rotationId }) => rotationId === id);
    const { execution_id } = await this.installation.api('POST', `${lane.rotationPath}/trigger`, {
      emergency: true,
    });
    const path = `/rotation/executions/${execution_id}`;
    while (!/completed|failed/.test((await this.installation.api('GET', path)).status)) await sleep(POLL_MS);
    lane.served.clear();
    this.report.count('administration: emergency rotations');
  }
}
