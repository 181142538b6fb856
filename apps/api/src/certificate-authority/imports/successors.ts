import { X509Certificate } from 'node:crypto';
import { isIP } from 'node:net';
import { type CertificateContents, factsOf } from '@keyturn/connectors';
import { Problem } from '../../platform/index.ts';
import type { Certificate } from '../certificate.entity.ts';

function obstacleTo(current: Certificate, { certificate, chain }: CertificateContents): string | undefined {
  const { common_name, names, starts_at, expires_at } = factsOf(certificate);
  if (expires_at <= new Date()) return `expired on ${expires_at.toISOString()}`;
  if (starts_at > new Date()) return `is not valid until ${starts_at.toISOString()}`;
  if (expires_at < current.expires_at) return 'expires before the current one';

  const parsed = new X509Certificate(certificate);
  // TLS clients ignore the common name, and wildcards that are only part of a label.
  const asClient = { subject: 'never', partialWildcards: false } as const;
  const isCovered = (name: string): boolean =>
    names.includes(name) || (!isIP(name) && parsed.checkHost(name, asClient) !== undefined);
  const lost = current.names.filter((name) => !isCovered(name));
  if (lost.length > 0) return `is not valid for ${lost.slice(0, 5).join(', ')}`;
  if (current.names.length === 0 && common_name !== current.common_name) return `is for ${common_name}`;
  if (current.chain && !chain) return 'comes without a chain, and the current one has a chain';
  return undefined;
}

/** A replacement is delivered at once, so choosing the wrong file would break its consumers. */
export function requireSuccessor(current: Certificate, contents: CertificateContents): void {
  const obstacle = obstacleTo(current, contents);
  if (!obstacle) return;
  throw Problem.conflict(
    'certificate_not_successor',
    `The new certificate ${obstacle}.`,
    'Check that it is the right file. To use it anyway, send force=true.',
  );
}
