import { setTimeout as sleep } from 'node:timers/promises';
import { percentile, send, steadyMix, throughput } from '../load.ts';
import { fillAuditLog } from './growth.ts';
import { thousandKeys } from './reads.ts';

/** Flat: the last third's median is within a tenth of the middle third's. The first third is for the heap to settle. */
async function flatnessDuring(stage, work) {
  const samples = [];
  const sampler = setInterval(() => samples.push(stage.memory()), 250);
  await work().finally(() => clearInterval(sampler));
  const third = Math.floor(samples.length / 3);
  const [middle, last] = [samples.slice(third, -third), samples.slice(-third)].map((part) =>
    percentile(part, 0.5),
  );
  return [`${middle.toFixed(0)} MB, then ${last.toFixed(0)} MB`, 'flat, within 10%', last <= 1.1 * middle];
}

export async function memory(stage, { soakSeconds }) {
  const paths = await thousandKeys(stage);
  await fillAuditLog(stage, 1_000_000);
  await stage.restart();
  await sleep(30_000);
  const idle = stage.memory();

  const [{ sequence }] = (await stage.client.get('/audit-logs?limit=1')).data;
  const exporting = await flatnessDuring(stage, () => send(stage, 'GET', '/audit-logs/export'));
  await throughput(stage, paths, 15);
  const soaking = await flatnessDuring(stage, () =>
    steadyMix(stage, paths, { perSecond: 500, seconds: soakSeconds }),
  );
  const peak = stage.memory('VmHWM');

  return [
    ['Memory, idle for 30 s after starting', `${idle.toFixed(0)} MB`, 'under 200 MB', idle < 200],
    ['Memory at its highest under load', `${peak.toFixed(0)} MB`, 'under 450 MB', peak < 450],
    [`Memory over an export of ${sequence.toLocaleString('en')} events`, ...exporting],
    [`Memory over ${soakSeconds} s at 500 requests a second`, ...soaking],
  ];
}
