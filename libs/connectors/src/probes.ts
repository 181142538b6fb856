import type { PermissionProbe } from './connector.ts';
import type { Finding } from './failure.ts';

/**
 * The findings of the required probes, one per code. Probes are ordered by privilege, so the last fix covers the
 * earlier ones.
 */
export function obstaclesIn(probes: PermissionProbe[]): Finding[] {
  const findings = probes.filter(({ required }) => required).flatMap((probe) => probe.findings);
  return [...new Map(findings.map((finding) => [finding.code, finding])).values()];
}
