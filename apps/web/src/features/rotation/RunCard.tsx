import { Badge, Button, Card, Divider, Group, Stack, Text, Title } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api, client, type Schemas, unwrap } from '../../api/client.ts';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { SMALL } from '../../ui/small-button.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { Steps } from '../../ui/Steps.tsx';
import { Time } from '../../ui/Time.tsx';

type Run = Schemas['RotationExecution'];

function Retirement({ run: { id, retirement }, mayRun }: { run: Run; mayRun: boolean }): ReactNode {
  const request = { params: { path: { id } } };
  const tryAgain = api.useMutation('post', '/api/v1/rotation/executions/{id}/retire');
  if (!retirement) return null;
  const { status, due_at, stuck_since, steps } = retirement;
  const summaries = {
    pending: (
      <>
        The overlap ends <Time value={due_at} />.
      </>
    ),
    running: stuck_since ? (
      <>
        The clean-up is stuck. Its next attempt is <Time value={due_at} />.
      </>
    ) : (
      'Cleaning up.'
    ),
    completed: 'Cleaned up.',
    cancelled: 'No clean-up is needed, because of a later run.',
    failed: null,
  };

  return (
    <>
      <Divider />
      <Group justify="space-between">
        <Text size="sm" c="dimmed">
          {summaries[status]}
        </Text>
        {mayRun && status === 'pending' && (
          <ConfirmButton
            label="End the overlap"
            title="Remove the old credential now?"
            action={() => unwrap(client.POST('/api/v1/rotation/executions/{id}/retire', request))}
          >
            Consumers that still use the old credential lose access, and you can no longer roll back to it.
          </ConfirmButton>
        )}
        {mayRun && stuck_since && (
          <Button {...SMALL} loading={tryAgain.isPending} onClick={() => tryAgain.mutate(request)}>
            Try now
          </Button>
        )}
      </Group>
      {status !== 'cancelled' && <Steps steps={steps} />}
    </>
  );
}

export function RunCard({
  run,
  isLatest,
  mayRun,
}: {
  run: Run;
  isLatest: boolean;
  mayRun: boolean;
}): ReactNode {
  const [isUnfolded, setUnfolded] = useState(false);
  const retry = api.useMutation('post', '/api/v1/rotation/executions/{id}/retry');
  const isOngoing = isLatest || run.retirement?.status === 'pending' || run.retirement?.status === 'running';

  return (
    <Card component="article">
      <Stack gap="sm">
        <Group justify="space-between" gap="xs">
          <Title order={3}>
            Started <Time value={run.created_at} /> by {run.started_by}
          </Title>
          <Group gap="xs">
            {!isOngoing && (
              <Button
                variant="subtle"
                size="compact-sm"
                aria-expanded={isUnfolded}
                onClick={() => setUnfolded(!isUnfolded)}
              >
                {isUnfolded ? 'Hide steps' : 'Show steps'}
              </Button>
            )}
            {run.mode !== 'normal' && <Badge color="gray">{run.mode}</Badge>}
            <StatusBadge status={run.status} />
          </Group>
        </Group>
        {(isOngoing || isUnfolded) && (
          <>
            <Steps steps={run.steps} />
            {mayRun && isLatest && run.status === 'failed' && (
              <Button
                mr="auto"
                loading={retry.isPending}
                onClick={() => retry.mutate({ params: { path: { id: run.id } } })}
              >
                Retry from the failed step
              </Button>
            )}
            <Retirement run={run} mayRun={mayRun} />
          </>
        )}
      </Stack>
    </Card>
  );
}
