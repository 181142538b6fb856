import type { FastifyRequest } from 'fastify';
import type { Context } from '../context.ts';
import { apiNamed } from '../entra/scopes.ts';
import { IDS } from '../seed/ids.ts';
import type { ServiceAccount, Subject } from './model.ts';
import { status } from './status.ts';

const AUDIENCE = 'https://kubernetes.default.svc';
const DAY_SECONDS = 86_400;

const usernameOf = ({ namespace, name }: ServiceAccount): string =>
  `system:serviceaccount:${namespace}:${name}`;

/** As `kubectl create token` on AKS: it lasts at most a day, whatever was asked for. */
export const createToken = ({ signer }: Context, account: ServiceAccount, seconds: number): Promise<string> =>
  signer.sign({ aud: AUDIENCE, sub: usernameOf(account) }, Math.min(seconds, DAY_SECONDS));

/** Accepts a service account's tokens, and tokens that contoso's tenant issued for AKS. */
export async function authenticate(context: Context, { headers }: FastifyRequest): Promise<Subject> {
  const { serviceAccounts, entraUsers = [] } = context.kubernetes;
  const token = /^Bearer (.+)$/.exec(headers.authorization ?? '')?.[1] ?? '';
  const claims = await context.signer.verify(token);
  const account = serviceAccounts.find(
    (found) => found.token === token || (claims?.aud === AUDIENCE && claims.sub === usernameOf(found)),
  );
  if (account) return { ...account, name: usernameOf(account) };
  if (claims?.tid !== IDS.contoso || apiNamed(context, String(claims.aud)) !== 'aks')
    throw status(401, 'Unauthorized', 'Unauthorized');
  const name = String(claims.oid);
  return entraUsers.find((user) => user.name === name) ?? { name, namespace: '', verbs: {} };
}
