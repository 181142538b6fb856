import { ConnectionString } from 'mongodb-connection-string-url';
import { z } from 'zod';
import type { Account } from '../password-source.ts';

const LOGIN_AND_REST = /^(mongodb(?:\+srv)?):\/\/([^@/]*@)?(.*)$/;
const HOST = /^(?<name>[\w.-]+|\[[\da-f:.]+\])(?::(?<port>\d{1,5}))?$/i;

/** Options that apply to the admin's own login, or that contain one of its secrets. */
const ADMIN_OPTIONS = /^(authSource|authMechanism|authMechanismProperties|.*password)$/i;

export interface MongoHost {
  name: string;
  port: number;
}

export interface MongoUri extends Account {
  scheme: string;
  hosts: string;
  path: string;
  /** In their original order, each as `name=value`. */
  options: string[];
}

export function hostOf(text: string): MongoHost {
  const { name, port = '27017' } = HOST.exec(text)?.groups ?? {};
  if (!name || Number(port) > 65_535) throw new URIError('Not a host.');
  return { name, port: Number(port) };
}

/** Keyturn accepts some unescaped characters, such as `#` in a password, that a URL parser would misread. */
function escaped(text: string): string {
  const [, scheme, login = '', rest = ''] = LOGIN_AND_REST.exec(text) ?? [];
  if (!scheme || /^[^?]*@/.test(rest)) throw new URIError('Not a MongoDB connection string.');
  const escapedLogin = login.replaceAll(/[?#\s]/g, encodeURIComponent);
  return `${scheme}://${escapedLogin}${rest.replaceAll(login ? /#/g : /#|(?<=\?.*)@/g, encodeURIComponent)}`;
}

/** Uses the driver's own parser. Its strict mode would reject stored settings, such as a password with `:`. */
export function parseUri(text: string): MongoUri {
  const url = new ConnectionString(escaped(text), { looseValidation: true });
  url.hosts.forEach(hostOf);
  return {
    scheme: url.isSRV ? 'mongodb+srv' : 'mongodb',
    hosts: url.hosts.join(','),
    username: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
    path: decodeURIComponent(url.pathname.slice(1)),
    options: url.search.slice(1).split('&').filter(Boolean),
  };
}

export function optionOf({ options }: Pick<MongoUri, 'options'>, name: string): string | undefined {
  const all = [...new URLSearchParams(options.join('&'))];
  return all.find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}

function complaintAbout(text: string, needsLogin: boolean): string | undefined {
  try {
    const uri = parseUri(text);
    if (!needsLogin) return undefined;
    if (/\.mongodb(gov)?\.net(:|,|$)/i.test(uri.hosts))
      return 'Atlas rolls back users that are created through the database. Use the lease engine type mongodb_atlas.';
    const usesScram = /^SCRAM-SHA-(1|256)$/i.test(optionOf(uri, 'authMechanism') ?? 'SCRAM-SHA-256');
    return uri.username && uri.password && usesScram
      ? undefined
      : 'Must log in with a name and a password (SCRAM).';
  } catch {
    return 'Expected mongodb://NAME:PASSWORD@HOST:PORT/?OPTIONS or mongodb+srv://…, with @ : / and % in the password percent-encoded.';
  }
}

export const uriSchema = ({ needsLogin }: { needsLogin: boolean }): z.ZodString =>
  z
    .string()
    .trim()
    .max(4096)
    .superRefine((text, context) => {
      const message = complaintAbout(text, needsLogin);
      if (message) context.addIssue({ code: 'custom', message });
    });

/** The same hosts and options, for another user. */
export function uriFor(admin: MongoUri, account: Account, database: string, authDatabase: string): string {
  const kept = admin.options.filter((option) =>
    [...new URLSearchParams(option)].every(
      ([name, value]) => !ADMIN_OPTIONS.test(name) && value !== admin.password,
    ),
  );
  const [username, password, path, source] = [account.username, account.password, database, authDatabase].map(
    encodeURIComponent,
  );
  return `${admin.scheme}://${username}:${password}@${admin.hosts}/${path}?${[...kept, `authSource=${source}`].join('&')}`;
}
