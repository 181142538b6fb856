import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { requireWellFormedParams } from '../../app/path-params.ts';
import { rootRoute } from '../../app/root-route.tsx';

const layoutRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: '/access',
  component: lazyRouteComponent(() => import('./AccessLayout.tsx'), 'AccessLayout'),
});

const peopleRoute = createRoute({
  getParentRoute: () => layoutRoute,
  path: '/',
  component: lazyRouteComponent(() => import('./PrincipalsTab.tsx'), 'PeopleTab'),
});

const machinesRoute = createRoute({
  getParentRoute: () => layoutRoute,
  path: '/machines',
  component: lazyRouteComponent(() => import('./PrincipalsTab.tsx'), 'MachinesTab'),
});

const mappingsRoute = createRoute({
  getParentRoute: () => layoutRoute,
  path: '/mappings',
  component: lazyRouteComponent(() => import('./MappingsTab.tsx'), 'MappingsTab'),
});

const rolesRoute = createRoute({
  getParentRoute: () => layoutRoute,
  path: '/roles',
  component: lazyRouteComponent(() => import('./RolesTab.tsx'), 'RolesTab'),
});

export const accessRoute = layoutRoute.addChildren([peopleRoute, machinesRoute, mappingsRoute, rolesRoute]);

export const principalRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: '/access/principals/$id',
  beforeLoad: ({ params }) => requireWellFormedParams(params),
  component: lazyRouteComponent(() => import('./PrincipalPage.tsx'), 'PrincipalPage'),
});

export const accountRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: '/account',
  component: lazyRouteComponent(() => import('./AccountPage.tsx'), 'AccountPage'),
});
