import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { requireWellFormedParams } from '../../app/path-params.ts';
import { rootRoute } from '../../app/root-route.tsx';
import { projectRoute } from '../projects/routes.ts';
import { prefillOf } from './prefill.ts';

export const rotationsRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: '/rotations',
  component: lazyRouteComponent(() => import('./RotationLists.tsx'), 'RotationsPage'),
});

export const projectRotationsRoute = createRoute({
  getParentRoute: () => projectRoute,
  path: '/rotations',
  component: lazyRouteComponent(() => import('./RotationLists.tsx'), 'RotationsTab'),
});

export const newRotationRoute = createRoute({
  getParentRoute: () => projectRoute,
  path: '/rotations/new',
  validateSearch: prefillOf,
  component: lazyRouteComponent(() => import('./NewRotationPage.tsx'), 'NewRotationPage'),
});

export const rotationRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: '/rotations/$id',
  beforeLoad: ({ params }) => requireWellFormedParams(params),
  component: lazyRouteComponent(() => import('./RotationPage.tsx'), 'RotationPage'),
});
