import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { projectRoute } from '../projects/routes.ts';

export const certificatesRoute = createRoute({
  getParentRoute: () => projectRoute,
  path: '/certificates',
  component: lazyRouteComponent(() => import('./CertificatesTab.tsx'), 'CertificatesTab'),
});
