import { Card, Group, Stack, Text, Title } from '@mantine/core';
import { IconRefresh } from '@tabler/icons-react';
import { useParams } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { api, paged, type Schemas } from '../../api/client.ts';
import { ShowMore } from '../../ui/DataTable.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { PageHeader } from '../../ui/PageHeader.tsx';
import { TextLink } from '../../ui/TextLink.tsx';
import { Time } from '../../ui/Time.tsx';
import { useCan } from '../sign-in/me.ts';
import { Chain } from './Chain.tsx';
import { RotationActions } from './RotationActions.tsx';
import { DeleteRotation, EditRotationForm } from './RotationSettings.tsx';
import { RunCard } from './RunCard.tsx';
import { describeDuration, describeSchedule } from './schedules.ts';

const LIVE = { refetchInterval: 1000 };

type Rotation = Schemas['RotationConfig'];

function Runs({ rotation }: { rotation: Rotation }): ReactNode {
  const mayRun = useCan()('rotations:run', rotation);
  const request = { params: { path: { id: rotation.id }, query: { limit: 10 } } };
  const runs = api.useInfiniteQuery('get', '/api/v1/rotation/configs/{id}/executions', request, {
    ...paged,
    ...LIVE,
  });
  return (
    <Loaded query={runs}>
      {({ pages }) => (
        <Stack gap="sm">
          {pages[0]?.data.length === 0 && (
            <Card>
              <EmptyState icon={IconRefresh} title="It has not run yet">
                A dry run shows what would happen, and changes nothing.
              </EmptyState>
            </Card>
          )}
          {pages
            .flatMap(({ data }) => data)
            .map((run, index) => (
              <RunCard key={run.id} run={run} isLatest={index === 0} mayRun={mayRun} />
            ))}
          <ShowMore query={runs} />
        </Stack>
      )}
    </Loaded>
  );
}

function Timing({
  rotation: { schedule, paused, next_run_at, overlap_seconds },
}: {
  rotation: Rotation;
}): ReactNode {
  return (
    <Text size="sm">
      {describeSchedule(schedule)}, with{' '}
      {overlap_seconds > 0 ? `an overlap of ${describeDuration(overlap_seconds)}` : 'no overlap'}.{' '}
      {paused ? (
        <b>Paused.</b>
      ) : (
        next_run_at && (
          <>
            The next run is <Time value={next_run_at} />.
          </>
        )
      )}
    </Text>
  );
}

export function RotationPage(): ReactNode {
  const { id } = useParams({ from: '/rotations/$id' });
  const can = useCan();
  const config = api.useQuery('get', '/api/v1/rotation/configs/{id}', { params: { path: { id } } }, LIVE);

  return (
    <Loaded query={config}>
      {(rotation) => (
        <>
          <PageHeader
            title={rotation.name}
            description={
              <>
                A rotation of{' '}
                <TextLink to="/projects/$project/rotations" params={{ project: rotation.project }}>
                  {rotation.project}
                </TextLink>
              </>
            }
          >
            {can('rotations:run', rotation) && <RotationActions rotation={rotation} />}
          </PageHeader>
          <Stack>
            <Chain rotation={rotation} />
            <Group justify="space-between">
              <Timing rotation={rotation} />
              {can('rotations:write', { project_id: rotation.project_id }) && (
                <Group gap="xs">
                  <DialogButton label="Edit" title={`Edit ${rotation.name}`} variant="default" width="lg">
                    {(close) => <EditRotationForm rotation={rotation} close={close} />}
                  </DialogButton>
                  <DeleteRotation rotation={rotation} />
                </Group>
              )}
            </Group>
            <Title order={2}>Runs</Title>
            <Runs rotation={rotation} />
          </Stack>
        </>
      )}
    </Loaded>
  );
}
