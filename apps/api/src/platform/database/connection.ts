import type { ClientConfig } from 'pg';
import { StartupError } from '../startup-error.ts';

/** Owns nothing and cannot bypass row-level security, whatever the user in DATABASE_URL may do. */
export const APPLICATION_ROLE = 'keyturn_app';

/** Has a view of each tenant table, under the table's name, that selects the current organization's rows. */
export const TENANT_SCHEMA = 'keyturn_tenant';

export function connectionOptions(url: string): ClientConfig {
  return {
    connectionString: url,
    application_name: 'keyturn',
    connectionTimeoutMillis: 5000,
    keepAlive: true,
    // The system's default would take two hours to detect a dead server.
    keepAliveInitialDelayMillis: 5000,
  };
}

function adviceFor(code: string, message: string): string {
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID')
    return "In DATABASE_URL, use a host name that is on the server's certificate.";
  if (/SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/.test(code))
    return "If a private certificate authority (CA) signed the server's certificate, set KEYTURN_CA_FILE to the CA's PEM file.";
  if (/no encryption|SSL required/.test(message))
    return 'If the server requires TLS, add sslmode=verify-full to DATABASE_URL.';
  if (message.includes('unsupported startup parameter'))
    return 'The connection pooler refuses this parameter. Remove it from DATABASE_URL, and use ALTER ROLE … SET instead.';
  return 'Check DATABASE_URL.';
}

export function cannotConnect(url: string, error: unknown): StartupError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new StartupError(
    `The database at ${new URL(url).host} cannot be reached (${message || code}). ${adviceFor(code, message)}`,
  );
}
