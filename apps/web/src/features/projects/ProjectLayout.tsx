import { Outlet, useChildMatches, useParams } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { api } from '../../api/client.ts';
import { NotAllowed } from '../../app/ErrorPages.tsx';
import { LinkTabs } from '../../ui/LinkTabs.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { PageHeader } from '../../ui/PageHeader.tsx';
import { useMe } from '../sign-in/me.ts';
import { ProjectContext } from './current-project.ts';
import { TABS, tabsOf } from './tabs.ts';

export function ProjectLayout(): ReactNode {
  const me = useMe();
  const params = useParams({ from: '/projects/$project' });
  const query = api.useQuery('get', '/api/v1/projects/{project}', { params: { path: params } });
  const path = useChildMatches()[0]?.fullPath ?? '';
  const current = TABS.findLast(({ to }) => path.startsWith(to)) ?? TABS[0];

  return (
    <Loaded query={query}>
      {(project) => {
        const tabs = tabsOf(me, project);
        return (
          <ProjectContext key={project.id} value={project}>
            <PageHeader
              title={project.name}
              description={project.description}
              parent={{ label: 'Projects', to: '/projects' }}
            />
            <LinkTabs label="Project" tabs={tabs.map(({ label, to }) => ({ label, to, params }))} />
            {tabs.includes(current) ? <Outlet /> : <NotAllowed />}
          </ProjectContext>
        );
      }}
    </Loaded>
  );
}
