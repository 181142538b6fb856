import { Tabs } from '@mantine/core';
import { Outlet, useChildMatches, useNavigate, useParams } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { api } from '../../api/client.ts';
import { Loaded } from '../../ui/Loaded.tsx';
import { PageHeader } from '../../ui/PageHeader.tsx';
import { useMe } from '../sign-in/me.ts';
import { ProjectContext } from './current-project.ts';

const TABS = [
  { label: 'Secrets', to: '/projects/$project', needs: 'secrets:list' },
  { label: 'Integrations', to: '/projects/$project/integrations', needs: 'integrations:read' },
  { label: 'Rotations', to: '/projects/$project/rotations', needs: 'rotations:read' },
  { label: 'Syncs', to: '/projects/$project/syncs', needs: 'rotations:read' },
  { label: 'Certificates', to: '/projects/$project/certificates', needs: 'certificates:read' },
  { label: 'Settings', to: '/projects/$project/settings', needs: 'projects:write' },
] as const;

export function ProjectLayout(): ReactNode {
  const params = useParams({ from: '/projects/$project' });
  const query = api.useQuery('get', '/api/v1/projects/{project}', { params: { path: params } });
  const path = useChildMatches()[0]?.fullPath ?? '';
  const current = (TABS.findLast(({ to }) => path.startsWith(to)) ?? TABS[0]).to;
  const navigate = useNavigate();
  const { permissions } = useMe();

  return (
    <Loaded query={query}>
      {(project) => (
        <ProjectContext value={project}>
          <PageHeader title={project.name} description={project.description} />
          <Tabs value={current}>
            <Tabs.List mb="lg">
              {TABS.filter(({ needs }) => permissions.includes(needs)).map(({ label, to }) => (
                <Tabs.Tab key={to} value={to} onClick={() => void navigate({ to, params })}>
                  {label}
                </Tabs.Tab>
              ))}
            </Tabs.List>
            <Tabs.Panel value={current}>
              <Outlet />
            </Tabs.Panel>
          </Tabs>
        </ProjectContext>
      )}
    </Loaded>
  );
}
