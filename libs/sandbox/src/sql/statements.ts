import { Tokens } from './tokens.ts';

export type Statement =
  | { kind: 'set' | 'flush logins' | 'select roles' | 'select partners' }
  | { kind: 'select permission'; permission: string; column: string }
  | { kind: 'alter login' | 'alter user' | 'create user'; name: string; password: string }
  | { kind: 'drop user'; name: string; ifExists: boolean }
  | { kind: 'add member' | 'drop member'; role: string; name: string }
  | { kind: 'select value'; expression: 'one' | 'user' | 'database' | 'server'; column: string }
  | { kind: 'select membership'; role: string; column: string }
  | {
      kind: 'select names';
      view: 'logins' | 'users';
      withPassword?: boolean;
      equals?: string;
      like?: string;
    };

function withPassword(kind: 'alter login' | 'alter user' | 'create user', tokens: Tokens): Statement {
  const name = tokens.name();
  tokens.expect('WITH PASSWORD =');
  return { kind, name, password: tokens.literal() };
}

function alterRole(tokens: Tokens): Statement {
  const role = tokens.name();
  if (tokens.accept('ADD MEMBER')) return { kind: 'add member', role, name: tokens.name() };
  tokens.expect('DROP MEMBER');
  return { kind: 'drop member', role, name: tokens.name() };
}

function selectNames(tokens: Tokens): Statement {
  const view = tokens.accept('SQL_LOGINS') ? 'logins' : 'users';
  if (view === 'users') tokens.expect('DATABASE_PRINCIPALS');
  if (tokens.accept('WHERE TYPE =')) {
    if (tokens.literal() !== 'R') throw tokens.unexpected();
    return { kind: 'select roles' };
  }
  if (tokens.accept('WHERE NAME =')) return { kind: 'select names', view, equals: tokens.value() };
  if (tokens.accept('WHERE NAME LIKE')) return { kind: 'select names', view, like: tokens.value() };
  return { kind: 'select names', view, withPassword: tokens.accept('WHERE AUTHENTICATION_TYPE = 2') };
}

function select(tokens: Tokens): Statement {
  const column = (): string => (tokens.accept('AS') ? tokens.name() : '');
  if (tokens.accept('NAME FROM SYS .')) return selectNames(tokens);
  if (tokens.accept('PARTNER_SERVER FROM SYS . DM_GEO_REPLICATION_LINK_STATUS'))
    return { kind: 'select partners' };
  if (tokens.accept('HAS_PERMS_BY_NAME (')) {
    if (!tokens.accept('NULL , NULL')) {
      tokens.expect('DB_NAME ( ) ,');
      tokens.literal();
    }
    tokens.expect(',');
    const permission = tokens.literal();
    tokens.expect(')');
    return { kind: 'select permission', permission, column: column() };
  }
  if (tokens.accept('USER_NAME ( )')) return { kind: 'select value', expression: 'user', column: column() };
  if (tokens.accept('DB_NAME ( )')) return { kind: 'select value', expression: 'database', column: column() };
  if (tokens.accept('@@SERVERNAME')) return { kind: 'select value', expression: 'server', column: column() };
  if (tokens.accept('IS_ROLEMEMBER (')) {
    const role = tokens.value();
    tokens.expect(')');
    return { kind: 'select membership', role, column: column() };
  }
  tokens.expect('1');
  return { kind: 'select value', expression: 'one', column: column() };
}

/** The session options that drivers send after logging in. */
function set(tokens: Tokens): Statement {
  if (!tokens.accept('TRANSACTION ISOLATION LEVEL READ')) tokens.name();
  tokens.accept('-');
  tokens.name();
  return { kind: 'set' };
}

function statement(tokens: Tokens): Statement {
  if (tokens.accept('SET')) return set(tokens);
  if (tokens.accept('SELECT')) return select(tokens);
  if (tokens.accept('DBCC FLUSHAUTHCACHE')) return { kind: 'flush logins' };
  if (tokens.accept('ALTER LOGIN')) return withPassword('alter login', tokens);
  if (tokens.accept('ALTER USER')) return withPassword('alter user', tokens);
  if (tokens.accept('CREATE USER')) return withPassword('create user', tokens);
  if (tokens.accept('ALTER ROLE')) return alterRole(tokens);
  tokens.expect('DROP USER');
  return { kind: 'drop user', ifExists: tokens.accept('IF EXISTS'), name: tokens.name() };
}

/** As on a real server, a batch is parsed whole before any of it runs. */
export function parseBatch(sql: string, parameters?: Map<string, string>): Statement[] {
  const tokens = new Tokens(sql, parameters);
  const statements: Statement[] = [];
  while (!tokens.atEnd) {
    if (!tokens.accept(';')) statements.push(statement(tokens));
  }
  return statements;
}
