import { Button, Code, Stack, Text } from '@mantine/core';
import { IconRefresh } from '@tabler/icons-react';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { api, paged } from '../../api/client.ts';
import { PagedTable } from '../../ui/DataTable.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { PageHeader } from '../../ui/PageHeader.tsx';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { TextLink } from '../../ui/TextLink.tsx';
import { Time } from '../../ui/Time.tsx';
import { useCatalog } from '../integrations/queries.ts';
import { useProject } from '../projects/current-project.ts';
import { useCan } from '../sign-in/me.ts';
import { describeSchedule } from './schedules.ts';
import { Troubles } from './Troubles.tsx';

const REFRESH_MS = 5000;

function RotationTable({ project }: { project?: string }): ReactNode {
  const sources = useCatalog().data?.sources;
  const configs = api.useInfiniteQuery(
    'get',
    '/api/v1/rotation/configs',
    { params: { query: { project } } },
    { ...paged, refetchInterval: REFRESH_MS },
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
        Name: ({ id, name, source }) => (
          <>
            <TextLink to="/rotations/$id" params={{ id }}>
              {name}
            </TextLink>
            <Text size="xs" c="dimmed">
              {sources?.find(({ type }) => type === source.type)?.title}
            </Text>
          </>
        ),
        Secret: (config) => (
          <Code>{`${project ? '' : `${config.project}/`}${config.environment}/${config.secret_key}`}</Code>
        ),
        Targets: ({ targets }) => targets.length,
        Schedule: ({ schedule, paused, next_run_at }) => (
          <>
            {describeSchedule(schedule)}
            <Text size="xs" c="dimmed">
              {paused
                ? 'Paused'
                : next_run_at && (
                    <>
                      Next <Time value={next_run_at} />
                    </>
                  )}
            </Text>
          </>
        ),
        Expires: ({ expires_at }) => expires_at && <Time value={expires_at} />,
        'Last run': ({ last_run }) => <StatusBadge status={last_run?.status ?? 'never'} />,
      }}
    />
  );
}

export function RotationsPage(): ReactNode {
  return (
    <>
      <PageHeader title="Rotations" description="Across all projects. Set a new one up from its project." />
      <Troubles />
      <RotationTable />
    </>
  );
}

export function RotationsTab(): ReactNode {
  const { id, slug: project } = useProject();
  const can = useCan();
  return (
    <Stack>
      {can('rotations:write', { project_id: id }) && (
        <Button
          ml="auto"
          renderRoot={(props) => (
            <Link to="/projects/$project/rotations/new" params={{ project }} {...props} />
          )}
        >
          New rotation
        </Button>
      )}
      <RotationTable project={project} />
    </Stack>
  );
}
