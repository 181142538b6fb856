import { readFileSync } from 'node:fs';
import { getCACertificates, setDefaultCACertificates } from 'node:tls';
import { readPem } from '@keyturn/connectors';
import { StartupError } from './startup-error.ts';

/** Adds a private certificate authority for every TLS client in the process, each SDK's included. */
export function trustCertificates(file: string): void {
  try {
    const certificates = readPem(readFileSync(file)).flatMap(({ label, pem }) =>
      label === 'CERTIFICATE' ? pem : [],
    );
    if (certificates.length === 0) throw new Error('No certificate');
    setDefaultCACertificates([...getCACertificates('default'), ...certificates]);
  } catch {
    throw new StartupError('KEYTURN_CA_FILE does not name a readable file of PEM certificates.');
  }
}
