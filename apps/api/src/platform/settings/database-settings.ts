import { readFileSync } from 'node:fs';
import { z } from 'zod';
import type { SettingsReader } from './reader.ts';

const postgresUrl = z.url({ protocol: /^postgres(ql)?$/, error: 'must be a postgres:// address' });

/** The driver verifies the certificate and the host name in these modes too, but prints a long warning. */
const SAME_AS_VERIFY_FULL = ['prefer', 'require', 'verify-ca'];

interface DatabaseSettings {
  databaseUrl: string;
  trustsSystemStore: boolean;
}

function checkFiles(reader: SettingsReader, parameters: URLSearchParams): void {
  for (const name of ['sslrootcert', 'sslcert', 'sslkey']) {
    const path = parameters.get(name);
    try {
      if (path) readFileSync(path);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      reader.mistake('DATABASE_URL', `names a file in ${name} that cannot be read (${code})`);
    }
  }
}

/** Reads DATABASE_URL, and translates the TLS parameters of libpq that the driver does not understand. */
export function readDatabase(reader: SettingsReader): DatabaseSettings {
  const databaseUrl = reader.read('DATABASE_URL', postgresUrl);
  const url = URL.parse(databaseUrl);
  if (!url) return { databaseUrl, trustsSystemStore: false };

  const { searchParams } = url;
  const trustsSystemStore = searchParams.get('sslrootcert') === 'system';
  if (trustsSystemStore) searchParams.delete('sslrootcert');
  checkFiles(reader, searchParams);
  const verifiesFully =
    trustsSystemStore ||
    (SAME_AS_VERIFY_FULL.includes(searchParams.get('sslmode') ?? '') && !searchParams.has('uselibpqcompat'));
  if (verifiesFully) searchParams.set('sslmode', 'verify-full');
  return { databaseUrl: verifiesFully ? url.href : databaseUrl, trustsSystemStore };
}
