import type { Schemas } from '../../api/client.ts';
import { can } from '../sign-in/me.ts';

/** With `byEnvironment`, a role on one environment is enough. */
export const TABS = [
  { label: 'Secrets', to: '/projects/$project', needs: 'secrets:list', byEnvironment: true },
  { label: 'Integrations', to: '/projects/$project/integrations', needs: 'integrations:read' },
  { label: 'Rotations', to: '/projects/$project/rotations', needs: 'rotations:read', byEnvironment: true },
  { label: 'Syncs', to: '/projects/$project/syncs', needs: 'rotations:read', byEnvironment: true },
  { label: 'Certificates', to: '/projects/$project/certificates', needs: 'certificates:read' },
  { label: 'Settings', to: '/projects/$project/settings', needs: 'projects:write' },
] as const;

export function tabsOf(
  me: Schemas['Me'],
  { id: project_id, environments }: Schemas['Project'],
): (typeof TABS)[number][] {
  return TABS.filter(
    (tab) =>
      can(me, tab.needs, { project_id }) ||
      ('byEnvironment' in tab &&
        environments.some(({ id }) => can(me, tab.needs, { project_id, environment_id: id }))),
  );
}
