import type { FastifyInstance } from 'fastify';
import type { Context } from '../context.ts';
import type { DeviceCodes, DeviceRefusal } from '../identity/device-codes.ts';
import { urlOf } from '../paging.ts';
import { EntraError } from './errors.ts';
import { accountPicker, codePage, errorPage, page } from './pages.ts';
import { authorizeScopes } from './scopes.ts';
import { applicationOf, principalOf } from './tenants.ts';
import { activeUser, type UserGrant } from './user-tokens.ts';

const REFUSALS = {
  unknown: 70018,
  expired: 70019,
  declined: 70000,
  pending: 70016,
  too_fast: 70016,
} as const;

export const deviceError = (refusal: DeviceRefusal): EntraError =>
  new EntraError(REFUSALS[refusal], refusal === 'too_fast' ? { error: 'slow_down' } : {});

/** The page where a person enters a device's code. `login_hint` approves at once, and `decline` refuses. */
export function deviceLoginRoutes(
  app: FastifyInstance,
  context: Context,
  devices: DeviceCodes<UserGrant>,
): void {
  const { world } = context;

  app.get<{ Querystring: Partial<Record<string, string>> }>('/devicelogin', (request, reply) => {
    const { user_code, login_hint, decline } = request.query;
    void reply.type('text/html');
    const waiting = devices.waitingFor(user_code);
    if (!waiting) return reply.code(user_code ? 404 : 200).send(codePage());
    if (decline) {
      waiting.outcome = 'declined';
      return page('You declined', '');
    }

    try {
      const application = applicationOf(world, waiting.clientId);
      const chosen = world.users.find((user) => user.userPrincipalName === login_hint?.toLowerCase());
      if (!chosen) return accountPicker(application, world.users, urlOf(request));
      const user = activeUser(context, chosen.id);
      authorizeScopes(context, principalOf(world, application, user.tenantId), waiting.scope);
      waiting.outcome = { userId: user.id, clientId: application.appId, mfa: false, isPublic: true };
      return page('You are signed in on your device', '');
    } catch (error) {
      if (!(error instanceof EntraError)) throw error;
      return reply.code(400).send(errorPage(error.description));
    }
  });
}
