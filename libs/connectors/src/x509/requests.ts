import { createPublicKey } from 'node:crypto';
import type { Code } from '@keyturn/contracts';
import * as x509 from '@peculiar/x509';
import { ConnectorError } from '../failure.ts';
import { readPem } from '../pem.ts';

/** The only fields that are read from a CSR. Other requested extensions, such as being a CA, are ignored. */
export interface SigningRequest {
  commonName: string | undefined;
  names: string[];
  /** Types of alternative name that Keyturn does not issue, such as `email`. */
  unsupported: string[];
  /** PEM. */
  publicKey: string;
}

function refusal(code: Code, message: string): ConnectorError {
  const fix = 'openssl req -new -newkey rsa:2048 -noenc -keyout key.pem -subj /CN=NAME -out request.csr';
  return new ConnectorError('refused', { code, message, fix, field: 'csr' });
}

async function parse(file: Buffer): Promise<SigningRequest | undefined> {
  const [block, another] = readPem(file).filter(({ label }) => label.endsWith('CERTIFICATE REQUEST'));
  if (another) throw refusal('csr_unreadable', 'The file holds more than one signing request.');
  const request = new x509.Pkcs10CertificateRequest(
    block?.pem.replaceAll('NEW CERTIFICATE', 'CERTIFICATE') ?? new Uint8Array(file),
  );
  if (!(await request.verify())) return undefined;

  const alternatives = request.extensions.flatMap((extension) =>
    extension instanceof x509.SubjectAlternativeNameExtension ? extension.names.items : [],
  );
  const { supported = [], unsupported = [] } = Object.groupBy(alternatives, ({ type }) =>
    type === 'dns' || type === 'ip' ? 'supported' : 'unsupported',
  );
  return {
    commonName: request.subjectName.getField('CN')[0],
    names: supported.map(({ value }) => value),
    unsupported: unsupported.map(({ type }) => type),
    publicKey: request.publicKey.toString('pem'),
  };
}

/** Reads a PKCS #10 request in PEM or DER, and checks that its sender holds the key. */
export async function readSigningRequest(file: Buffer): Promise<SigningRequest> {
  const request = await parse(file).catch((error: unknown) => {
    throw error instanceof ConnectorError
      ? error
      : refusal('csr_unreadable', 'The file is not a signing request in PEM or DER form, or is damaged.');
  });
  if (!request)
    throw refusal(
      'csr_signature_invalid',
      'The signing request is not signed by its own key, so it was changed or damaged.',
    );
  const { asymmetricKeyType: type, asymmetricKeyDetails: details } = createPublicKey(request.publicKey);
  if (type === 'ec' || (type === 'rsa' && (details?.modulusLength ?? 0) >= 2048)) return request;
  throw refusal(
    'csr_key_unsupported',
    'The key must be RSA of at least 2048 bits, or EC on P-256, P-384 or P-521.',
  );
}
