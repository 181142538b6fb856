import { ConnectorError } from '../failure.ts';
import { hostUnreachable } from '../network/outbound-guard.ts';
import { sh } from '../shell.ts';

const TRANSIENT = [1205, 4221, 10928, 10929, 40197, 40501, 40613, 49918, 49919, 49920];
const PASSWORD_POLICY = [15114, 15115, 15116, 15117, 15118, 40630, 40631, 40632];

/** An error that SQL Server returned, as opposed to a network error. */
export interface ServerError {
  number: number;
  message: string;
}

export interface Attempt {
  host: string;
  database: string;
  username: string;
  /** Keyturn cannot try another password for the integration's own account, so a rejection of it is final. */
  asAdmin: boolean;
}

export function explainServerError(
  { number, message }: ServerError,
  { host, database, username, asAdmin }: Attempt,
): ConnectorError {
  if (TRANSIENT.includes(number)) {
    return new ConnectorError('transient', {
      code: 'sql_unavailable',
      message: `${host} is busy or unavailable (error ${number}).`,
      fix: 'Try again shortly.',
    });
  }
  if (PASSWORD_POLICY.includes(number)) {
    return new ConnectorError('rejected', {
      code: 'password_refused',
      message: `${host} refused the new password (error ${number}).`,
    });
  }
  switch (number) {
    case 18456:
      return new ConnectorError(asAdmin ? 'refused' : 'rejected', {
        code: 'login_failed',
        message: `${host} does not accept this password for ${username} in the database ${database}.`,
        fix: 'Check the password, that the account is enabled, and that the server allows SQL authentication.',
        field: 'password',
      });
    // Azure SQL also returns this error while a database is being moved.
    case 4060:
      return new ConnectorError('transient', {
        code: 'database_not_open',
        message: `${username} cannot open the database ${database} on ${host}.`,
        fix: "Check the database's name, and that the login has a user in it (CREATE USER … FROM LOGIN).",
        field: 'database',
      });
    case 40615: {
      const address = /IP address '([\d.]+)'/.exec(message)?.[1] ?? 'ADDRESS';
      return new ConnectorError('refused', {
        code: 'sql_firewall',
        message: `The firewall of ${host} blocks Keyturn's IP address ${address}.`,
        fix: sh`az sql server firewall-rule create --resource-group RESOURCE_GROUP --server ${host.replace(/\..*/, '')} --name keyturn --start-ip-address ${address} --end-ip-address ${address}`,
      });
    }
    case 47073:
      return new ConnectorError('refused', {
        code: 'sql_public_access_denied',
        message: `${host} has public network access turned off, and Keyturn reached its public endpoint. A firewall rule does not help.`,
        fix: `Create a private endpoint for the server in Keyturn's virtual network, link the privatelink DNS zone to that network, and add the endpoint's address to KEYTURN_OUTBOUND_ALLOW.`,
      });
    case 229:
    case 262:
    case 297:
    case 300:
    case 916:
    case 2571:
      return new ConnectorError('refused', {
        code: 'sql_permission_missing',
        message: `${username} lacks a permission in the database ${database} on ${host} (error ${number}).`,
        fix: `Check the roles of ${username} in that database.`,
      });
    case 15151:
    case 15247:
      return new ConnectorError('refused', {
        code: 'sql_permission_missing',
        message: `The account or role does not exist on ${host}, or ${username} may not change it.`,
        fix: `For logins, ${username} must be in master's loginmanager role. For contained users it needs ALTER ANY USER.`,
      });
    case 33234:
      return new ConnectorError('refused', {
        code: 'user_not_contained',
        message: 'This database user has no password of its own: it belongs to a server login.',
        fix: 'Create the rotation with account_type set to login.',
      });
    // The server's message is left out, because it can quote a statement that contains a password.
    default:
      return new ConnectorError('refused', {
        code: `sql_error_${number}`,
        message: `${host} returned SQL error ${number}.`,
        fix: `Look the number up in SQL Server's list of errors, and check the permissions of ${username} in ${database}.`,
      });
  }
}

/** The driver nests network errors several layers deep. */
export function explainDriverError(error: unknown, host: string): ConnectorError {
  const { originalError, cause } = error as { originalError?: unknown; cause?: unknown };
  const inner = originalError ?? cause;
  return inner ? explainDriverError(inner, host) : hostUnreachable(host, error);
}
