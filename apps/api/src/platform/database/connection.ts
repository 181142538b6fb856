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
    // The system's default would wait two hours before noticing a server that vanished.
    keepAliveInitialDelayMillis: 5000,
  };
}

export function cannotConnect(url: string, error: unknown): StartupError {
  const { code, message } = error as NodeJS.ErrnoException;
  return new StartupError(
    `The database at ${new URL(url).host} cannot be reached (${message || code}). Check DATABASE_URL.`,
  );
}
