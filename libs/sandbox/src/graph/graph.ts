import type { FastifyInstance } from 'fastify';
import { requireBearer } from '../bearer.ts';
import type { Context } from '../context.ts';
import { azureError } from '../host.ts';
import { applicationCredentialRoutes } from './application-credentials.ts';
import { applicationRoutes } from './applications.ts';
import { mailRoutes } from './mail.ts';
import { peopleRoutes } from './people.ts';
import { servicePrincipalRoutes } from './service-principals.ts';
import { limitWrites } from './write-limit.ts';

export function graphRoutes(app: FastifyInstance, context: Context): void {
  requireBearer(app, context, 'graph', () =>
    azureError(401, 'InvalidAuthenticationToken', 'Access token validation failure.'),
  );
  limitWrites(app, context);
  peopleRoutes(app, context);
  applicationRoutes(app, context);
  applicationCredentialRoutes(app, context);
  servicePrincipalRoutes(app, context);
  mailRoutes(app, context);
}
