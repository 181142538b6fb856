import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import {
  addApplication,
  addPassword,
  addServicePrincipal,
  IDS,
  scanSettings,
} from '../../libs/sandbox/src/index.ts';
import { bundleAsPackage } from '../../scripts/bundle.ts';
import { identityOf } from '../../testing/sandbox.ts';
import { atMost, medianTurn } from '../load.ts';
import { Profiler, topFunctions } from '../profile.ts';
import { Stage } from '../stage.ts';

const MEMORY_PROBE = join(import.meta.dirname, '../memory-probe.mjs');
const APPLICATIONS = 10_000;
const CALL_MS = 50;
const MAX_MEGABYTES = 300;

/** Keeps the turns together within Graph's 150 reads of certificates a minute. */
const PAUSE_MS = 30_000;

const seconds = (ms) => `${(ms / 1000).toFixed(2)} s`;

function addApplications(world) {
  for (let index = 0; index < APPLICATIONS; index++) {
    const application = addApplication(world, { tenantId: IDS.contoso, displayName: `app-${index}` });
    addServicePrincipal(world, application);
    addPassword(application);
  }
}

/** The time of a client that only downloads the lists: side by side, and each page by page. */
async function downloadTime({ urls, apps, requestToken }) {
  const { access_token } = await requestToken(apps.management, apps.management.clientSecret);
  const credentials = '$expand=owners&$select=id,appId,displayName,passwordCredentials,keyCredentials';
  const lists = [
    `applications?${credentials}`,
    `servicePrincipals?${credentials}`,
    'applications?$expand=federatedIdentityCredentials&$select=id,appId,displayName',
  ];
  const download = async (url) => {
    const response = await fetch(url, { headers: { authorization: `Bearer ${access_token}` } });
    if (!response.ok) throw new Error(`Graph returned ${response.status}.`);
    const next = (await response.json())['@odata.nextLink'];
    if (next) await download(next);
  };
  const startedAt = performance.now();
  await Promise.all(lists.map((list) => download(`${urls.graph}/v1.0/${list}&$top=999`)));
  return performance.now() - startedAt;
}

/** The CLI as the npm package has it. A checkout's is not bundled, and starts more slowly. */
async function packedCli(directory) {
  return join(await bundleAsPackage({ keyturn: 'apps/cli/dist/main.js' }, directory), 'keyturn.js');
}

function scan({ sandbox, directory }, bin, flags = ['--import', MEMORY_PROBE]) {
  const options = { env: { ...scanSettings(sandbox), HOME: directory.path }, maxBuffer: 2 ** 28 };
  return promisify(execFile)(process.execPath, [...flags, bin, 'scan', '-o', 'json'], options);
}

async function profileScan(stage, bin) {
  const { path } = stage.directory;
  await sleep(PAUSE_MS);
  await scan(stage, bin, ['--cpu-prof', `--cpu-prof-dir=${path}`, '--cpu-prof-name=scan.cpuprofile']);
  process.stdout.write(`\nA scan\n${topFunctions(join(path, 'scan.cpuprofile'))}`);
}

async function timed(work) {
  const startedAt = performance.now();
  const result = await work();
  return { result, time: performance.now() - startedAt };
}

function requireAll(count) {
  if (count < APPLICATIONS) throw new Error(`Only ${count} credentials were found.`);
}

/** Three turns, each with the time of a plain download as `least`. */
async function turnsOf(stage, work) {
  const turns = [];
  while (turns.length < 3) {
    await sleep(PAUSE_MS);
    turns.push({ least: await downloadTime(stage.sandbox), ...(await work()) });
  }
  return turns;
}

async function timeRow(measure, turns, field) {
  const turn = await medianTurn((index) => ({
    ...turns[index],
    ratio: turns[index][field] / turns[index].least,
  }));
  return atMost(1.3, measure, turn, seconds(turn[field]), `downloading the pages, ${seconds(turn.least)}`);
}

const memoryRow = (measure, megabytes) => [
  measure,
  `${megabytes.toFixed(0)} MB`,
  `under ${MAX_MEGABYTES} MB`,
  megabytes < MAX_MEGABYTES,
];

async function scanRows(stage, bin) {
  const turns = await turnsOf(stage, async () => {
    const { result, time } = await timed(() => scan(stage, bin));
    requireAll(JSON.parse(result.stdout).credentials.length);
    return { time, megabytes: Number(/peak (\d+)/.exec(result.stderr)[1]) };
  });
  return [
    await timeRow('A scan of 10,000 applications at 50 ms a call', turns, 'time'),
    memoryRow('Memory for that scan', Math.max(...turns.map(({ megabytes }) => megabytes))),
  ];
}

async function inventoryRows(stage, { id }) {
  async function refresh() {
    const { result, time } = await timed(() => stage.client.post(`/integrations/${id}/sync`));
    requireAll(result.credentials);
    return time;
  }
  const turns = await turnsOf(stage, async () => {
    await stage.sql('DELETE FROM inventory_items');
    return { first: await refresh(), again: await refresh() };
  });
  return [
    await timeRow('A first inventory of those applications', turns, 'first'),
    await timeRow('A refresh of that inventory, with nothing changed', turns, 'again'),
    memoryRow('Memory for that inventory', stage.memory('VmHWM')),
  ];
}

/** On an installation of its own, because a large tenant slows the sandbox for the other measures. */
export async function inventory(_shared, { profile }) {
  const stage = new Stage();
  if (profile) new Profiler(stage).prepare();
  try {
    await stage.start();
    const { world, behaviour, apps } = stage.sandbox;
    const { slug } = await stage.client.post('/projects', { slug: 'inventory' });
    const entra = { type: 'entra', name: 'Entra', settings: identityOf(apps.management) };
    const integration = await stage.client.post(`/projects/${slug}/integrations`, entra);
    const bin = await packedCli(join(stage.directory.path, 'package'));
    addApplications(world);
    Object.assign(behaviour, { graphLatencyMs: CALL_MS, armLatencyMs: CALL_MS, armPageSize: 1000 });

    const rows = await scanRows(stage, bin);
    if (profile) await profileScan(stage, bin);
    return [...rows, ...(await stage.profiled('An inventory', () => inventoryRows(stage, integration)))];
  } finally {
    await stage.stop();
  }
}
