import { Badge, Group } from '@mantine/core';
import { IconFolders } from '@tabler/icons-react';
import { useNavigate } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { api, paged } from '../../api/client.ts';
import { PagedTable } from '../../ui/DataTable.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { PageHeader } from '../../ui/PageHeader.tsx';
import { TextLink } from '../../ui/TextLink.tsx';
import { useCan } from '../sign-in/me.ts';
import { NewProjectForm } from './NewProjectForm.tsx';

export function ProjectsPage(): ReactNode {
  const can = useCan();
  const navigate = useNavigate();
  const open = (project: string): Promise<void> =>
    navigate({ to: '/projects/$project', params: { project } });
  const projects = api.useInfiniteQuery('get', '/api/v1/projects', {}, paged);
  return (
    <>
      <PageHeader
        title="Projects"
        description="A project holds the secrets, integrations and rotations of one system."
      >
        {can('projects:write') && (
          <DialogButton label="New project">
            {(close) => <NewProjectForm onCancel={close} onCreated={open} />}
          </DialogButton>
        )}
      </PageHeader>
      <PagedTable
        label="Projects"
        query={projects}
        rowKey={(project) => project.id}
        empty={
          <EmptyState icon={IconFolders} title="No projects yet">
            {can('projects:write')
              ? 'Create one for each system whose secrets you keep.'
              : 'Ask an admin or someone with the operator role to create a project or give you access to one.'}
          </EmptyState>
        }
        columns={{
          Name: ({ slug, name }) => (
            <TextLink to="/projects/$project" params={{ project: slug }}>
              {name}
            </TextLink>
          ),
          Description: (project) => project.description,
          Environments: ({ environments }) => (
            <Group gap={4}>
              {environments.map(({ slug }) => (
                <Badge key={slug} color="gray">
                  {slug}
                </Badge>
              ))}
            </Group>
          ),
        }}
      />
    </>
  );
}
