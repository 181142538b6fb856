import { ConnectorError } from '../failure.ts';
import { hostUnreachable } from '../network/outbound-guard.ts';

/** Network trouble, timeouts, write conflicts, shutdowns and changes of primary. */
const TRANSIENT = [6, 7, 46, 50, 64, 89, 91, 112, 189, 262, 9001, 10107, 11600, 11602, 13435, 13436];

export const USER_EXISTS = 'mongodb_user_exists';

interface DriverError {
  name?: string;
  code?: unknown;
  codeName?: string;
  cause?: unknown;
}

const innermost = (error: DriverError): unknown => (error.cause ? innermost(error.cause) : error);

/** The server's message is left out, because it can quote a command that contains a password. */
export function explainMongoError(error: unknown, host: string, username: string): ConnectorError {
  const { name, code, codeName = 'unnamed' } = error as DriverError;
  if (typeof code !== 'number' || !name?.startsWith('Mongo'))
    return hostUnreachable(host, innermost(error as DriverError));
  const message = `${host} returned error ${code} (${codeName}).`;
  if (TRANSIENT.includes(code))
    return new ConnectorError('transient', {
      code: 'mongodb_unavailable',
      message,
      fix: 'Try again shortly.',
    });
  switch (code) {
    case 11:
      return new ConnectorError('not_found', { code: 'mongodb_user_not_found', message });
    case 13:
      return new ConnectorError('refused', {
        code: 'mongodb_permission_missing',
        message: `${username} may not manage these users on ${host}.`,
        fix: 'Give it userAdmin on the authentication database and on each leased one, or userAdminAnyDatabase.',
        field: 'connection_uri',
      });
    case 18:
      return new ConnectorError('refused', {
        code: 'login_failed',
        message: `${host} does not accept this password for ${username}.`,
        fix: 'Check the password, and that authSource names the database in which the user was created.',
        field: 'connection_uri',
      });
    case 31:
      return new ConnectorError('refused', {
        code: 'mongodb_role_not_found',
        message: `${host} does not know one of the roles.`,
        fix: 'Check its spelling. Write a role that is defined in another database as ROLE@DATABASE.',
      });
    case 11000:
    case 51003:
      return new ConnectorError('refused', { code: USER_EXISTS, message });
    default:
      return new ConnectorError('refused', { code: 'mongodb_refused', message });
  }
}
