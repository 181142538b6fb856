import { fileOf, loadX509 } from '@keyturn/connectors';
import {
  alternativeNames,
  commonName,
  isDnsName,
  type newCertificate,
  type Received,
} from '@keyturn/contracts';
import { parseInput, Problem } from '../platform/index.ts';
import type { Certificate } from './certificate.entity.ts';

type Subject = Pick<Certificate, 'common_name' | 'names' | 'key_kind' | 'public_key'>;

/** The subject of a new certificate. Fields in the request override those in the CSR. */
export async function subjectOf({
  csr,
  common_name,
  names,
  key_kind,
}: Received<typeof newCertificate>): Promise<Subject> {
  const request = csr ? await (await loadX509()).readSigningRequest(fileOf(csr)) : undefined;
  if (!names && request?.unsupported.length) {
    throw Problem.invalid(
      'csr',
      `The CSR contains names of type ${request.unsupported.join(', ')}. Keyturn issues only DNS names and IP addresses: list those in names.`,
    );
  }
  const listed = names ?? parseInput(alternativeNames, request?.names ?? [], 'csr');
  const name = parseInput(commonName, common_name ?? request?.commonName ?? listed[0], 'common_name');
  // TLS clients check only the subject alternative names.
  const implied = isDnsName(name.toLowerCase()) && !names ? [name.toLowerCase()] : [];
  return {
    common_name: name,
    names: [...new Set(listed.length > 0 ? listed : implied)],
    key_kind: request ? null : key_kind,
    public_key: request?.publicKey ?? '',
  };
}
