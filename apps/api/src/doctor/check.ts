import { type Finding, splitWarnings } from '@keyturn/connectors';
import type { doctorCheck, Returned } from '@keyturn/contracts';

export type Check = Returned<typeof doctorCheck>;
export type Subject = Pick<Check, 'id' | 'name'>;

export function verdict({ id, name }: Subject, found: Finding[]): Check {
  const distinct = [...new Map(found.map((finding) => [finding.message, finding])).values()];
  const { findings, warnings } = splitWarnings(distinct);
  return { id, name, status: findings.length > 0 ? 'failed' : 'success', findings, warnings };
}

export const skipped = ({ id, name }: Subject, why: Finding): Check => ({
  id,
  name,
  status: 'skipped',
  findings: [why],
});
