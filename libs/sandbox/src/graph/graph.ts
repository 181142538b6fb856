import type { FastifyInstance } from 'fastify';
import { requireBearer } from '../bearer.ts';
import type { Context } from '../context.ts';
import { azureError } from '../host.ts';
import { applicationRoutes } from './applications.ts';
import { peopleRoutes } from './people.ts';

export function graphRoutes(app: FastifyInstance, context: Context): void {
  requireBearer(app, context, 'graph', () =>
    azureError(401, 'InvalidAuthenticationToken', 'Access token validation failure.'),
  );
  peopleRoutes(app, context);
  applicationRoutes(app, context);
}
