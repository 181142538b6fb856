import { randomBytes } from 'node:crypto';

export interface SqlPrincipal {
  name: string;
  /** Undefined for a database user that is mapped to the server login of the same name. */
  password?: string;
  roles: string[];
}

export interface SqlDatabase {
  name: string;
  users: SqlPrincipal[];
  /** Custom database roles, in addition to the fixed roles. */
  roles: string[];
  /** The password with which each server login last connected. It keeps working until the cache is flushed. */
  loginCache?: Record<string, string>;
  /** The servers that hold its geo-replicas. */
  geoPartners?: string[];
}

export interface SqlServer {
  admin: { name: string; password: string };
  logins: SqlPrincipal[];
  databases: SqlDatabase[];
  /** Whether the firewall lets clients in. */
  open: boolean;
  deniesPublicAccess?: boolean;
}

/** An error as SQL Server reports it. */
export class SqlError extends Error {
  constructor(
    readonly number: number,
    message: string,
  ) {
    super(message);
  }
}

/** Names compare without regard to case, as under Azure SQL's default collation. */
export const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

export const named = <T extends { name: string }>(items: T[], name: string): T | undefined =>
  items.find((item) => sameName(item.name, name));

const newPassword = (): string => `Aa1-${randomBytes(15).toString('base64url')}`;

export function createSqlServer(): SqlServer {
  const contained = (name: string): SqlPrincipal => ({
    name,
    password: newPassword(),
    roles: ['db_datareader'],
  });
  const users = [contained('payments_blue'), contained('payments_green'), { name: 'reporting', roles: [] }];
  return {
    admin: { name: 'sqladmin', password: newPassword() },
    logins: [{ name: 'reporting', password: newPassword(), roles: [] }],
    databases: [
      { name: 'master', users: [], roles: ['loginmanager'] },
      { name: 'payments', users, roles: [] },
    ],
    open: true,
  };
}
