import { Button, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client.ts';
import { FindingAlert } from '../../ui/Findings.tsx';
import { SMALL } from '../../ui/small-button.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { Time } from '../../ui/Time.tsx';

interface Props {
  target: Schemas['SecretTarget'];
  /** Shown above the target's name. */
  heading?: ReactNode;
  mayRun: boolean;
  actions?: ReactNode;
  children?: ReactNode;
}

/** One target, with its state and the Check and Sync now buttons. */
export function TargetState({ target, heading, mayRun, actions, children }: Props): ReactNode {
  const { id, label, state, finding, delivered_at, delivered_version, checked_at } = target;
  const request = { params: { path: { id } } };
  const run = api.useMutation('post', '/api/v1/syncs/{id}/run');
  const check = api.useMutation('post', '/api/v1/syncs/{id}/check');

  return (
    <Stack component="section" aria-label={label} gap={6}>
      <Group justify="space-between" align="flex-start" wrap="nowrap">
        <Stack gap={2} miw={0} style={{ overflowWrap: 'anywhere' }}>
          {heading}
          <Text size="sm" fw={600}>
            {label}
          </Text>
        </Stack>
        <StatusBadge status={state} />
      </Group>
      {finding && <FindingAlert finding={finding} color={state === 'failed' ? 'red' : 'yellow'} />}
      {children}
      <Group justify="space-between" gap="xs">
        <Text size="xs" c="dimmed">
          {delivered_at ? (
            <>
              Version {delivered_version}, delivered <Time value={delivered_at} />
            </>
          ) : (
            'Nothing delivered yet'
          )}
          {checked_at && (
            <>
              , checked <Time value={checked_at} />
            </>
          )}
        </Text>
        <Group gap={6}>
          {mayRun && delivered_at && (
            <Button {...SMALL} loading={check.isPending} onClick={() => check.mutate(request)}>
              Check
            </Button>
          )}
          {mayRun && (
            <Button {...SMALL} loading={run.isPending} onClick={() => run.mutate(request)}>
              Sync now
            </Button>
          )}
          {actions}
        </Group>
      </Group>
    </Stack>
  );
}
