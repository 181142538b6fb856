import { createRouter } from '@tanstack/react-router';
import { accessRoute, accountRoute, principalRoute } from '../features/access/routes.ts';
import { auditRoute } from '../features/audit/routes.ts';
import { azureRoute, vaultRoute } from '../features/azure/routes.ts';
import { certificatesRoute } from '../features/certificates/routes.ts';
import { doctorRoute } from '../features/doctor/routes.ts';
import { encryptionRoute } from '../features/encryption/routes.ts';
import { directoryRoute } from '../features/entra/routes.ts';
import { integrationsRoute } from '../features/integrations/routes.ts';
import { inventoryRoute } from '../features/inventory/routes.ts';
import { engineRoute, enginesRoute, leasesRoute } from '../features/leases/routes.ts';
import { recoveryRoute } from '../features/recovery/routes.ts';
import { notificationsRoute } from '../features/notifications/routes.ts';
import { organizationsRoute } from '../features/organizations/routes.ts';
import { overviewRoute } from '../features/overview/routes.ts';
import { projectRoute, projectSettingsRoute, projectsRoute } from '../features/projects/routes.ts';
import {
  newRotationRoute,
  projectRotationsRoute,
  rotationRoute,
  rotationsRoute,
} from '../features/rotation/routes.ts';
import { secretsRoute } from '../features/secrets/routes.ts';
import { syncsRoute } from '../features/sync/routes.ts';
import { Placeholder } from '../ui/Loaded.tsx';
import { Crashed, NotFound } from './ErrorPages.tsx';
import { rootRoute } from './root-route.tsx';

const routeTree = rootRoute.addChildren([
  // One line for each page.
  overviewRoute,
  accessRoute,
  accountRoute,
  principalRoute,
  organizationsRoute,
  auditRoute,
  azureRoute,
  vaultRoute,
  directoryRoute,
  doctorRoute,
  encryptionRoute,
  inventoryRoute,
  leasesRoute,
  enginesRoute,
  engineRoute,
  notificationsRoute,
  recoveryRoute,
  projectsRoute,
  projectRoute.addChildren([
    // The tabs of a project.
    secretsRoute,
    integrationsRoute,
    projectRotationsRoute,
    newRotationRoute,
    syncsRoute,
    certificatesRoute,
    projectSettingsRoute,
  ]),
  rotationsRoute,
  rotationRoute,
]);

export const router = createRouter({
  routeTree,
  defaultPreload: 'intent',
  scrollRestoration: true,
  defaultPendingComponent: Placeholder,
  defaultPendingMs: 300,
  defaultPendingMinMs: 0,
  defaultErrorComponent: Crashed,
  defaultNotFoundComponent: NotFound,
});

declare module '@tanstack/react-router' {
  interface Register {
    router: typeof router;
  }
}
