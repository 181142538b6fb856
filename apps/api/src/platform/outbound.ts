import { readFileSync } from 'node:fs';
import { getCACertificates, setDefaultCACertificates } from 'node:tls';
import { readPem } from '@keyturn/connectors';
import { useProxy } from '@keyturn/connectors/proxy';
import type { Settings } from './settings/settings.ts';
import { StartupError } from './startup-error.ts';

const trust = (certificates: string[]): void =>
  setDefaultCACertificates([...getCACertificates('default'), ...certificates]);

function trustFile(file: string): void {
  try {
    const certificates = readPem(readFileSync(file)).flatMap(({ label, pem }) =>
      label === 'CERTIFICATE' ? pem : [],
    );
    if (certificates.length === 0) throw new Error('No certificate');
    trust(certificates);
  } catch {
    throw new StartupError('KEYTURN_CA_FILE does not name a readable file of PEM certificates.');
  }
}

/** Sets the certificate authorities and the proxy for the whole process. Call it before the first connection. */
export async function configureOutbound({ caFile, trustsSystemStore, proxy }: Settings): Promise<void> {
  if (caFile) trustFile(caFile);
  if (trustsSystemStore) trust(getCACertificates('system'));
  await useProxy(proxy);
  // The Azure SDKs parse this variable too, and throw if it has no scheme.
  for (const name of ['HTTPS_PROXY', 'https_proxy']) {
    if (proxy && process.env[name]) process.env[name] = proxy.url.href;
  }
}
