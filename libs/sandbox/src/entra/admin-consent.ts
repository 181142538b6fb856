import type { FastifyInstance } from 'fastify';
import type { Context } from '../context.ts';
import { addServicePrincipal } from '../directory/applications.ts';
import { checkRedirect } from './authorize.ts';
import { EntraError } from './errors.ts';
import { applicationOf, principalOf, tenantIdOf } from './tenants.ts';

interface ConsentRoute {
  Params: { tenant: string };
  Querystring: { client_id?: string; redirect_uri?: string };
}

/** Adds a multi-tenant application to a tenant, with the same permissions as in its home tenant. */
export function adminConsentRoutes(app: FastifyInstance, { world }: Context): void {
  app.get<ConsentRoute>(
    '/:tenant/adminconsent',
    ({ params, query: { client_id, redirect_uri = '' } }, reply) => {
      const tenantId = tenantIdOf(world, params.tenant);
      const application = applicationOf(world, client_id);
      checkRedirect(application, redirect_uri);
      if (!tenantId) throw new EntraError(90002);
      if (tenantId !== application.tenantId && application.signInAudience === 'AzureADMyOrg')
        throw new EntraError(700016);

      if (
        !world.servicePrincipals.some(
          (found) => found.appId === application.appId && found.tenantId === tenantId,
        )
      ) {
        const { delegatedPermissions, applicationPermissions } = principalOf(
          world,
          application,
          application.tenantId,
        );
        addServicePrincipal(
          world,
          application,
          structuredClone({ tenantId, delegatedPermissions, applicationPermissions }),
        );
      }
      return reply.redirect(`${redirect_uri}?admin_consent=True&tenant=${tenantId}`);
    },
  );
}
