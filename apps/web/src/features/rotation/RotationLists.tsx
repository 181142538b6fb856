import { Button, Code, Menu, Text } from '@mantine/core';
import { IconChevronDown, IconRefresh } from '@tabler/icons-react';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { api, paged } from '../../api/client.ts';
import { PagedTable } from '../../ui/DataTable.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Expiry } from '../../ui/Expiry.tsx';
import { PageHeader } from '../../ui/PageHeader.tsx';
import { Section } from '../../ui/Section.tsx';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { ButtonLink, TextLink } from '../../ui/TextLink.tsx';
import { Time } from '../../ui/Time.tsx';
import { useCatalog } from '../integrations/queries.ts';
import { useProject } from '../projects/current-project.ts';
import { useProjects } from '../projects/queries.ts';
import { useCan } from '../sign-in/me.ts';
import { describeSchedule } from './schedules.ts';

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
        Expires: ({ expires_at }) => expires_at && <Expiry value={expires_at} />,
        'Last run': ({ last_run }) => <StatusBadge status={last_run?.status ?? 'never'} />,
      }}
    />
  );
}

function NewRotationMenu(): ReactNode {
  const can = useCan();
  const projects = useProjects().filter(({ id }) => can('rotations:write', { project_id: id }));
  if (projects.length === 0) return null;
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button rightSection={<IconChevronDown size={14} />}>New rotation</Button>
      </Menu.Target>
      <Menu.Dropdown mah="60dvh" style={{ overflowY: 'auto' }}>
        <Menu.Label>In the project</Menu.Label>
        {projects.map(({ slug: project, name }) => (
          <Menu.Item
            key={project}
            renderRoot={(props) => (
              <Link to="/projects/$project/rotations/new" params={{ project }} {...props} />
            )}
          >
            {name}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

export function RotationsPage(): ReactNode {
  return (
    <>
      <PageHeader title="Rotations" description="Every credential that Keyturn rotates, across all projects.">
        <NewRotationMenu />
      </PageHeader>
      <RotationTable />
    </>
  );
}

export function RotationsTab(): ReactNode {
  const { id, slug: project } = useProject();
  const mayWrite = useCan()('rotations:write', { project_id: id });
  return (
    <Section
      title="Rotations"
      description="A rotation creates a new credential and delivers it before removing the old one."
      action={
        mayWrite && (
          <ButtonLink to="/projects/$project/rotations/new" params={{ project }}>
            New rotation
          </ButtonLink>
        )
      }
    >
      <RotationTable project={project} />
    </Section>
  );
}
