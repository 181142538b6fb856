import type { Finding } from '@keyturn/connectors';
import type { doctorCheck, Returned } from '@keyturn/contracts';
import { problemFor } from '../platform/index.ts';

export type Check = Returned<typeof doctorCheck>;
export type Subject = Pick<Check, 'id' | 'name'>;

export function verdict({ id, name }: Subject, findings: Finding[]): Check {
  const distinct = [...new Map(findings.map((finding) => [finding.message, finding])).values()];
  return { id, name, status: findings.length > 0 ? 'failed' : 'success', findings: distinct };
}

export const skipped = ({ id, name }: Subject, why: Finding): Check => ({
  id,
  name,
  status: 'skipped',
  findings: [why],
});

/** Runs a step, and gives its result or the finding that explains why there is none. */
export async function attempt<T>(step: () => Promise<T>): Promise<{ result?: T; findings: Finding[] }> {
  try {
    return { result: await step(), findings: [] };
  } catch (error) {
    const problem = problemFor(error);
    if (!problem) throw error;
    return { findings: [problem.finding] };
  }
}
