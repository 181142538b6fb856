import { named, sameName, type SqlDatabase, SqlError, type SqlPrincipal, type SqlServer } from './model.ts';
import type { Statement } from './statements.ts';

const FIXED_ROLES = [
  'db_owner',
  'db_accessadmin',
  'db_securityadmin',
  'db_ddladmin',
  'db_datareader',
  'db_datawriter',
];
const CHARACTER_CLASSES = [/[A-Z]/, /[a-z]/, /\d/, /[^A-Za-z\d]/];

/** Every query that the sandbox knows has one column. */
export interface ResultSet {
  column: string;
  rows: (string | number)[];
}

export interface Login {
  user: string;
  password: string;
  database: string;
}

export const loginFailed = (user: string): SqlError =>
  new SqlError(18456, `Login failed for user '${user}'.`);

export const passwordTooSimple = (): SqlError =>
  new SqlError(
    40632,
    'Password validation failed. The password does not meet policy requirements because it is not complex enough.',
  );

const notFound = (verb: string, kind: string, name: string): SqlError =>
  new SqlError(
    15151,
    `Cannot ${verb} the ${kind} '${name}', because it does not exist or you do not have permission.`,
  );

function meetingPolicy(name: string, password: string): string {
  if (password.length < 8)
    throw new SqlError(40630, 'Password validation failed. The password is too short.');
  if (password.length > 128) throw new SqlError(40631, 'The password that you specified is too long.');
  const containsName = name.length >= 3 && password.toLowerCase().includes(name.toLowerCase());
  if (containsName || CHARACTER_CLASSES.filter((pattern) => pattern.test(password)).length < 3)
    throw passwordTooSimple();
  return password;
}

const likePattern = (like: string): RegExp =>
  new RegExp(
    `^${like.replaceAll(/\W|_/g, (character) => ({ '%': '.*', _: '.' })[character] ?? `\\${character}`)}$`,
    'i',
  );

/** A logged-in connection. Like a real connection, it stays open after a password change. */
export class Session {
  private constructor(
    private readonly server: SqlServer,
    readonly database: SqlDatabase,
    private readonly user: SqlPrincipal,
    private readonly serverName: string,
  ) {}

  static open(server: SqlServer, serverName: string, login: Login): Session {
    if (server.deniesPublicAccess)
      throw new SqlError(47073, 'Connection was denied since Deny Public Network Access is set to Yes.');
    if (!server.open) {
      throw new SqlError(
        40615,
        "Cannot open server requested by the login. Client with IP address '127.0.0.1' is not allowed to access the server.",
      );
    }
    const database = named(server.databases, login.database || 'master');
    const user = database && named(database.users, login.user);
    // A contained user hides a login of the same name.
    const holder = user?.password ? user : named([server.admin, ...server.logins], login.user);
    const isCached = holder && holder !== user && database?.loginCache?.[holder.name] === login.password;
    if (!holder || (holder.password !== login.password && !isCached)) throw loginFailed(login.user);

    const principal = holder === server.admin ? { name: 'dbo', roles: ['db_owner', 'loginmanager'] } : user;
    if (!database || !principal) {
      throw new SqlError(
        4060,
        `Cannot open database "${login.database}" requested by the login. The login failed.`,
      );
    }
    if (holder !== user && database.name !== 'master')
      (database.loginCache ??= {})[holder.name] = login.password;
    return new Session(server, database, principal, serverName);
  }

  run(batch: Statement[]): ResultSet[] {
    if (batch.length > 1 && batch.some(({ kind }) => kind === 'alter login')) {
      throw new SqlError(40530, 'The ALTER LOGIN statement must be the only statement in the batch.');
    }
    return batch.flatMap((statement) => this.#execute(statement) ?? []);
  }

  #execute(statement: Statement): ResultSet | void {
    switch (statement.kind) {
      case 'set':
        return;
      case 'alter login':
        return this.#alterLogin(statement.name, statement.password);
      case 'alter user':
        return this.#alterUser(statement.name, statement.password);
      case 'create user':
        return this.#createUser(statement.name, statement.password);
      case 'drop user':
        return this.#dropUser(statement.name, statement.ifExists);
      case 'add member':
      case 'drop member':
        return this.#alterRole(statement.role, statement.name, statement.kind === 'add member');
      case 'select value': {
        const values = {
          one: 1,
          user: this.user.name,
          database: this.database.name,
          server: this.serverName,
        };
        return { column: statement.column, rows: [values[statement.expression]] };
      }
      case 'flush logins':
        this.#require('KILL DATABASE CONNECTION', 2571);
        this.database.loginCache = {};
        return;
      case 'select partners':
        this.#require('VIEW DATABASE STATE', 262);
        return { column: 'partner_server', rows: this.database.geoPartners ?? [] };
      case 'select roles':
        return { column: 'name', rows: ['public', ...FIXED_ROLES, ...this.database.roles] };
      case 'select permission':
        return { column: statement.column, rows: [Number(this.#has(statement.permission))] };
      case 'select membership':
        return { column: statement.column, rows: [Number(this.#holds(statement.role))] };
      case 'select names': {
        const { view, withPassword, equals, like = '%' } = statement;
        const names = this.#visible(view)
          .filter(({ password }) => password || !withPassword)
          .map(({ name }) => name);
        return {
          column: 'name',
          rows: names.filter((name) => sameName(name, equals ?? name) && likePattern(like).test(name)),
        };
      }
    }
  }

  #holds(...roles: string[]): boolean {
    return this.user.roles.some((held) => roles.some((role) => sameName(role, held)));
  }

  #has(permission: string): boolean {
    if (permission === 'ALTER ANY LOGIN') return this.#holds('loginmanager');
    return this.#holds('db_owner') || (permission === 'ALTER ANY USER' && this.#holds('db_accessadmin'));
  }

  #require(permission: string, errorNumber: number): void {
    if (!this.#has(permission)) throw new SqlError(errorNumber, `${permission} permission denied.`);
  }

  get #managesUsers(): boolean {
    return this.#has('ALTER ANY USER');
  }

  #visible(view: 'logins' | 'users'): Omit<SqlPrincipal, 'roles'>[] {
    // db_securityadmin has VIEW DEFINITION: it sees every user, and may change none.
    if (view === 'users')
      return this.#managesUsers || this.#holds('db_securityadmin') ? this.database.users : [this.user];
    if (this.database.name !== 'master') throw new SqlError(208, "Invalid object name 'sys.sql_logins'.");
    return this.#holds('loginmanager') ? [this.server.admin, ...this.server.logins] : [this.user];
  }

  #alterLogin(name: string, password: string): void {
    if (this.database.name !== 'master') throw new SqlError(5001, 'User must be in the master database.');
    const login = named(this.server.logins, name);
    if (!login || !this.#holds('loginmanager')) throw notFound('alter', 'login', name);
    login.password = meetingPolicy(name, password);
  }

  #alterUser(name: string, password: string): void {
    const user = named(this.database.users, name);
    if (!user || !this.#managesUsers) throw notFound('alter', 'user', name);
    if (!user.password) {
      throw new SqlError(
        33234,
        'The parameter PASSWORD cannot be provided for users that cannot authenticate in a database.',
      );
    }
    user.password = meetingPolicy(name, password);
  }

  #createUser(name: string, password: string): void {
    if (!this.#managesUsers)
      throw new SqlError(15247, 'User does not have permission to perform this action.');
    if (name.includes('\\'))
      throw new SqlError(15006, `'${name}' is not a valid name because it contains invalid characters.`);
    if (named(this.database.users, name)) {
      throw new SqlError(15023, `User, group, or role '${name}' already exists in the current database.`);
    }
    this.database.users.push({ name, password: meetingPolicy(name, password), roles: [] });
  }

  #dropUser(name: string, ifExists: boolean): void {
    const user = named(this.database.users, name);
    if (!user && ifExists) return;
    if (!user || !this.#managesUsers) throw notFound('drop', 'user', name);
    this.database.users.splice(this.database.users.indexOf(user), 1);
    user.roles = [];
  }

  #alterRole(role: string, name: string, isMember: boolean): void {
    const exists = [...FIXED_ROLES, ...this.database.roles].some((known) => sameName(known, role));
    if (!exists || !this.#holds('db_owner')) throw notFound('alter', 'role', role);
    const user = named(this.database.users, name);
    if (!user) throw notFound(isMember ? 'add' : 'drop', 'principal', name);
    user.roles = [...user.roles.filter((held) => !sameName(held, role)), ...(isMember ? [role] : [])];
  }
}
