import { createRoute, lazyRouteComponent } from '@tanstack/react-router';
import { rootRoute } from '../../app/root-route.tsx';
import { oneOfParam, textParam } from '../../app/search-params.ts';
import { type AuditSearch, OUTCOMES } from './search.ts';

const dayParam = (value: unknown): string | undefined =>
  typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value) && Date.parse(value) ? value : undefined;

export const auditRoute = createRoute({
  getParentRoute: () => rootRoute,
  path: '/audit',
  validateSearch: (params: Record<string, unknown>): AuditSearch => ({
    action: textParam(params.action),
    outcome: oneOfParam(params.outcome, OUTCOMES),
    actor: textParam(params.actor),
    target: textParam(params.target),
    request_id: textParam(params.request_id),
    from: dayParam(params.from),
    to: dayParam(params.to),
  }),
  component: lazyRouteComponent(() => import('./AuditPage.tsx'), 'AuditPage'),
});
