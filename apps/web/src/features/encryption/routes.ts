import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { rootRoute } from '../../app/root-route.tsx';

export const encryptionRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: '/encryption',
  component: lazyRouteComponent(() => import('./EncryptionPage.tsx'), 'EncryptionPage'),
});
