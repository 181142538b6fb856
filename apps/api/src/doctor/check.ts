import type { Finding } from '@keyturn/connectors';
import type { doctorCheck, Returned } from '@keyturn/contracts';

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
