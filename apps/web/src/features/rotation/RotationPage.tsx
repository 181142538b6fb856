import { Button, Card, Code, Group, Stack, Text, Title } from '@mantine/core';
import { IconRefresh } from '@tabler/icons-react';
import { useParams } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client.ts';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { PageHeader } from '../../ui/PageHeader.tsx';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { Steps } from '../../ui/Steps.tsx';
import { Time } from '../../ui/Time.tsx';
import { useCan } from '../sign-in/me.ts';

const LIVE_REFRESH_MS = 1000;

function RunCard({ run }: { run: Schemas['RotationExecution'] }): ReactNode {
  const { retirement } = run;
  return (
    <Card component="article">
      <Stack gap="sm">
        <Group justify="space-between">
          <Title order={2}>
            Started <Time value={run.created_at} />
          </Title>
          <StatusBadge status={run.status} />
        </Group>
        <Steps steps={run.steps} />
        {retirement && (
          <>
            <Text size="sm" c="dimmed">
              The overlap {retirement.status === 'pending' ? 'ends' : 'ended'}{' '}
              <Time value={retirement.due_at} />.
            </Text>
            <Steps steps={retirement.steps} />
          </>
        )}
      </Stack>
    </Card>
  );
}

export function RotationPage(): ReactNode {
  const request = { params: { path: useParams({ from: '/rotations/$id' }) } };
  const can = useCan();
  const config = api.useQuery('get', '/api/v1/rotation/configs/{id}', request);
  const runs = api.useQuery('get', '/api/v1/rotation/configs/{id}/executions', request, {
    refetchInterval: LIVE_REFRESH_MS,
  });
  const trigger = api.useMutation('post', '/api/v1/rotation/configs/{id}/trigger');

  return (
    <Loaded query={config}>
      {(rotation) => (
        <>
          <PageHeader
            title={rotation.name}
            description={<Code>{`${rotation.project}/${rotation.environment}/${rotation.secret_key}`}</Code>}
          >
            {can('rotations:run', rotation) && (
              <Button loading={trigger.isPending} onClick={() => trigger.mutate(request)}>
                Rotate
              </Button>
            )}
          </PageHeader>
          <Loaded query={runs}>
            {({ data }) => (
              <Stack>
                {data.length === 0 && <EmptyState icon={IconRefresh} title="It has not run yet" />}
                {data.map((run) => (
                  <RunCard key={run.id} run={run} />
                ))}
              </Stack>
            )}
          </Loaded>
        </>
      )}
    </Loaded>
  );
}
