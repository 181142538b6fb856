interface Share {
  /** How many jobs can be fetched without exceeding any organization's share. */
  batchSize: number;
  /** The organizations that have reached their share. */
  ignoreGroups: string[];
}

/**
 * An organization may start a job only while it holds fewer slots than are free. One whose external systems hang can
 * therefore fill half of the slots, and a second one half of the rest, which leaves room for the others.
 */
export function fairShare(slots: number, runningFor: string[]): Share {
  const free = slots - runningFor.length;
  const held = [...Map.groupBy(runningFor, (id) => id)].map(([id, jobs]) => ({ id, count: jobs.length }));
  const busiestEligible = Math.max(0, ...held.filter(({ count }) => count < free).map(({ count }) => count));
  return {
    batchSize: Math.ceil((free - busiestEligible) / 2),
    ignoreGroups: held.filter(({ count }) => count >= free).map(({ id }) => id),
  };
}
