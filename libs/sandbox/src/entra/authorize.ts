import type { FastifyInstance } from 'fastify';
import type { Context } from '../context.ts';
import type { Application } from '../directory/model.ts';
import { urlOf } from '../paging.ts';
import type { AuthorizationCodes } from './authorization-codes.ts';
import { checkPerson, needsMfa } from './conditional-access.ts';
import { EntraError } from './errors.ts';
import { accountPicker, errorPage } from './pages.ts';
import { authorizeScopes } from './scopes.ts';
import { applicationOf, principalOf, tenantIdOf } from './tenants.ts';
import { activeUser } from './user-tokens.ts';

interface AuthorizeRoute {
  Params: { tenant: string };
  Querystring: Partial<Record<string, string>>;
}

const withoutLocalhostPort = (uri: string): string => uri.replace(/^(https?:\/\/localhost):\d+/, '$1');

const includesRedirect = (registered: string[] | undefined, redirectUri: string): boolean =>
  registered?.map(withoutLocalhostPort).includes(withoutLocalhostPort(redirectUri)) ?? false;

export function checkRedirect(application: Application, redirectUri: string): void {
  if (application.redirectUris.length === 0) throw new EntraError(500113);
  if (!includesRedirect(application.redirectUris, redirectUri)) throw new EntraError(50011);
}

/** The page where a person signs in. There are no passwords: choosing an account is enough. */
export function authorizeRoutes(app: FastifyInstance, context: Context, codes: AuthorizationCodes): void {
  const { world } = context;

  app.get<AuthorizeRoute>('/:tenant/oauth2/v2.0/authorize', (request, reply) => {
    const { query } = request;
    const redirectUri = query.redirect_uri ?? '';
    const answer = (parameters: Record<string, string>): unknown => {
      const url = new URL(redirectUri);
      url.search = new URLSearchParams({
        ...parameters,
        ...(query.state && { state: query.state }),
      }).toString();
      return reply.redirect(url.href);
    };

    let mayRedirect = false;
    try {
      const tenantId = tenantIdOf(world, request.params.tenant);
      const application = applicationOf(world, query.client_id);
      const isPublic = includesRedirect(application.publicClient?.redirectUris, redirectUri);
      if (!isPublic) checkRedirect(application, redirectUri);
      mayRedirect = true;
      if (!tenantId && application.signInAudience === 'AzureADMyOrg') throw new EntraError(50194);
      if (query.response_type !== 'code' || !query.scope) throw new EntraError(900144);

      const accounts = world.users.filter((user) => !tenantId || user.tenantId === tenantId);
      const chosen = accounts.find((user) => user.userPrincipalName === query.login_hint?.toLowerCase());
      if (!chosen) return reply.type('text/html').send(accountPicker(application, accounts, urlOf(request)));

      const user = activeUser(context, chosen.id);
      const principal = principalOf(world, application, user.tenantId);
      if (principal.appRoleAssignmentRequired && !user.appRoles[application.appId]?.length) {
        mayRedirect = false;
        throw new EntraError(50105);
      }
      const api = authorizeScopes(context, principal, query.scope, query.prompt);
      const mfa = (query.claims?.includes('capolids') ?? false) || needsMfa(world, user, api);
      checkPerson(world, user, api, mfa);
      const grant = { userId: user.id, clientId: application.appId, nonce: query.nonce, mfa, isPublic };
      return answer({ code: codes.issue({ grant, redirectUri, codeChallenge: query.code_challenge }) });
    } catch (error) {
      if (!(error instanceof EntraError)) throw error;
      // Never redirect to an unregistered redirect URI.
      if (!mayRedirect) return reply.code(400).type('text/html').send(errorPage(error.description));
      return answer({ error: error.error, error_description: error.description });
    }
  });
}
