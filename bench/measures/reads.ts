import { medianOf, percentile, send, steadyMix, throughput } from '../load.ts';
import { keyName } from '../stage.ts';

export async function thousandKeys(stage) {
  const environment = await stage.environmentWith(1000);
  return Array.from({ length: 1000 }, (_, index) => `${environment}/secrets/${keyName(index)}`);
}

export async function reads(stage) {
  const paths = await thousandKeys(stage);
  // In turns, so that warming up and the machine's moods fall on both alike.
  const rounds = [];
  while (rounds.length < 4)
    rounds.push([await throughput(stage, ['/health/live'], 5), await throughput(stage, paths, 5)]);
  const [empty, secrets] = [0, 1].map((side) =>
    percentile(
      rounds.slice(1).map((round) => round[side]),
      0.5,
    ),
  );

  await steadyMix(stage, paths, { perSecond: 500, seconds: 10 });
  const times = await steadyMix(stage, paths, { perSecond: 500, seconds: 30 });
  const [p50, p99] = [0.5, 0.99].map((share) => percentile(times, share));
  // What the machine adds to any request.
  const floor = percentile(
    await steadyMix(stage, ['/health/live'], { perSecond: 500, seconds: 30, writes: false }),
    0.99,
  );

  const environment = await stage.environmentWith(200);
  const one = await medianOf((index) => send(stage, 'GET', `${environment}/secrets/${keyName(index % 200)}`));
  const all = await medianOf(() => send(stage, 'GET', `${environment}/values`));

  return [
    [
      'Secret reads a second, 64 connections, 1,000 keys',
      `${secrets.toFixed(0)}, or ${(secrets / empty).toFixed(2)} of ${empty.toFixed(0)}`,
      'at least 0.25 of /health/live',
      secrets / empty >= 0.25,
    ],
    [
      'Read p99 at 500 requests a second, 10% writes',
      `${p99.toFixed(1)} ms; median ${p50.toFixed(1)} ms; p99 of /health/live ${floor.toFixed(1)} ms`,
      'under 15 ms',
      p99 < 15,
    ],
    [
      'Reading an environment of 200 secrets',
      `${all.toFixed(1)} ms, or ${(all / one).toFixed(1)} × one read`,
      'at most 10 ×',
      all / one <= 10,
    ],
  ];
}
