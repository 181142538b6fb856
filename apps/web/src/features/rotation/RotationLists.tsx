import { Code, Stack } from '@mantine/core';
import { IconRefresh } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, paged } from '../../api/client.ts';
import { PagedTable } from '../../ui/DataTable.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { PageHeader } from '../../ui/PageHeader.tsx';
import { TextLink } from '../../ui/TextLink.tsx';
import { useProject } from '../projects/current-project.ts';
import { useCan } from '../sign-in/me.ts';
import { NewRotationForm } from './NewRotationForm.tsx';

function RotationTable({ project }: { project?: string }): ReactNode {
  const configs = api.useInfiniteQuery(
    'get',
    '/api/v1/rotation/configs',
    { params: { query: { project } } },
    paged,
  );
  return (
    <PagedTable
      label="Rotations"
      query={configs}
      rowKey={(config) => config.id}
      empty={
        <EmptyState icon={IconRefresh} title="No rotations yet">
          A rotation replaces a credential and delivers the new one to where it is used.
        </EmptyState>
      }
      columns={{
        Name: ({ id, name }) => (
          <TextLink to="/rotations/$id" params={{ id }}>
            {name}
          </TextLink>
        ),
        Secret: (config) => <Code>{`${config.project}/${config.environment}/${config.secret_key}`}</Code>,
        Targets: ({ targets }) => targets.length,
      }}
    />
  );
}

export function RotationsPage(): ReactNode {
  return (
    <>
      <PageHeader title="Rotations" description="Across all projects. Set a new one up from its project." />
      <RotationTable />
    </>
  );
}

export function RotationsTab(): ReactNode {
  const project = useProject();
  const can = useCan();
  return (
    <Stack>
      {can('rotations:write', { project_id: project.id }) && (
        <DialogButton label="New rotation" width="lg" ml="auto">
          {(close) => <NewRotationForm onCancel={close} />}
        </DialogButton>
      )}
      <RotationTable project={project.slug} />
    </Stack>
  );
}
