import { Outlet, useParams } from '@tanstack/react-router';
import type { ComponentProps, ReactNode } from 'react';
import { api } from '../../api/client.ts';
import { LinkTabs } from '../../ui/LinkTabs.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { PageHeader } from '../../ui/PageHeader.tsx';
import { useProjects } from '../projects/queries.ts';

export function DirectoryLayout(): ReactNode {
  const { id } = useParams({ from: '/integrations/$id' });
  const projects = useProjects();

  function parentOf(projectId: string): ComponentProps<typeof PageHeader>['parent'] {
    const project = projects.find((candidate) => candidate.id === projectId);
    return (
      project && {
        label: project.name,
        to: '/projects/$project/integrations',
        params: { project: project.slug },
      }
    );
  }

  return (
    <Loaded query={api.useQuery('get', '/api/v1/integrations/{id}', { params: { path: { id } } })}>
      {({ name, project_id }) => (
        <>
          <PageHeader
            title={name}
            parent={parentOf(project_id)}
            description="The Microsoft Entra ID tenant, accessed with this integration's identity. A change can take a minute to appear."
          />
          <LinkTabs
            label="Directory"
            tabs={[
              { label: 'App registrations', to: '/integrations/$id', params: { id } },
              { label: 'Service principals', to: '/integrations/$id/service-principals', params: { id } },
            ]}
          />
          <Outlet />
        </>
      )}
    </Loaded>
  );
}
