import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Context } from './context.ts';
import type { Api } from './directory/model.ts';
import { apiNamed } from './entra/scopes.ts';

const accessClaims = z.object({
  aud: z.string(),
  tid: z.string(),
  oid: z.string(),
  appid: z.string(),
  scp: z.string().optional(),
  roles: z.array(z.string()).default([]),
});

export type AccessClaims = z.output<typeof accessClaims>;

const callers = new WeakMap<FastifyRequest, AccessClaims>();

/** Accepts only requests with an unexpired token that the simulated Entra ID signed for this API. */
export function requireBearer(
  app: FastifyInstance,
  context: Context,
  api: Api,
  refuse: () => Error,
  tenantId?: string,
): void {
  app.addHook('onRequest', async (request) => {
    const token = /^Bearer (.+)$/.exec(request.headers.authorization ?? '')?.[1];
    const claims = accessClaims.safeParse(token && (await context.signer.verify(token))).data;
    if (!claims || apiNamed(context, claims.aud) !== api || claims.tid !== (tenantId ?? claims.tid))
      throw refuse();
    callers.set(request, claims);
  });
}

export function callerOf(request: FastifyRequest): AccessClaims {
  const claims = callers.get(request);
  if (!claims) throw new Error('This route is missing requireBearer.');
  return claims;
}
