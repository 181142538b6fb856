import { readFileSync } from 'node:fs';
import { getCACertificates, setDefaultCACertificates } from 'node:tls';
import { StartupError } from './startup-error.ts';

/** Adds a private certificate authority for every TLS client in the process, each SDK's included. */
export function trustCertificates(file: string): void {
  try {
    const certificates = readFileSync(file, 'utf8').match(
      /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g,
    );
    if (!certificates) throw new Error('No certificate');
    setDefaultCACertificates([...getCACertificates('default'), ...certificates]);
  } catch {
    throw new StartupError('KEYTURN_CA_FILE does not name a readable file of PEM certificates.');
  }
}
