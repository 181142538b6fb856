import { ConnectorError } from '../failure.ts';

/**
 * T-SQL cannot escape control characters. For example, a backslash before a line break is dropped even inside
 * quotes.
 */
function quotable(text: string): string {
  if (!/[\p{Cc}\p{Cs}]/u.test(text)) return text;
  throw new ConnectorError('refused', {
    code: 'name_invalid',
    message: 'A name or password contains a control character.',
  });
}

// The statements that manage accounts take no bound parameters.
export const sqlName = (name: string): string => `[${quotable(name).replaceAll(']', ']]')}]`;

export const sqlText = (text: string): string => `N'${quotable(text).replaceAll("'", "''")}'`;

/** A connection string in the form that ADO.NET and the mssql driver read. */
export function adoConnectionString(settings: Record<string, string>): string {
  const quoted = (value: string): string =>
    /^[\w.,:-]+$/.test(value) ? value : `"${value.replaceAll('"', '""')}"`;
  return Object.entries(settings)
    .map(([name, value]) => `${name}=${quoted(value)}`)
    .join(';');
}
