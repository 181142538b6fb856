import { SignInNeeded } from '@keyturn/auth';
import { auth } from '../auth/context.ts';
import type { ServerOptions } from '../commands/options.ts';
import { Failure } from '../failure.ts';
import { lastServer, originOf } from './address.ts';
import { checkedToken, clientFor, type KeyturnClient } from './client.ts';
import { createServerHandler } from './handler.ts';

export const serverOf = async (url: string | undefined): Promise<string> =>
  originOf(url || (await lastServer(auth.store)));

/** Returns an API client that authenticates with KEYTURN_TOKEN, or else with the stored login. */
export async function connect({ url }: ServerOptions): Promise<KeyturnClient> {
  const origin = await serverOf(url);
  const { KEYTURN_TOKEN } = process.env;
  if (KEYTURN_TOKEN) return clientFor(origin, { get: () => checkedToken(KEYTURN_TOKEN, 'KEYTURN_TOKEN') });

  const handler = createServerHandler(origin, process.env);
  async function token(forceRefresh: boolean): Promise<string> {
    try {
      return (await auth.token(handler, { forceRefresh })).access_token;
    } catch (error) {
      if (!(error instanceof SignInNeeded)) throw error;
      throw new Failure(error.kind, error.message, `Run \`keyturn login ${origin}\`, or set KEYTURN_TOKEN.`);
    }
  }
  return clientFor(origin, { get: () => token(false), renew: () => token(true) });
}
