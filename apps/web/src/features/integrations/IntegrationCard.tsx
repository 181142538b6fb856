import { Button, Card, Group, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, client, type Schemas, unwrap } from '../../api/client.ts';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { Findings } from '../../ui/Findings.tsx';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { TextLink } from '../../ui/TextLink.tsx';
import { Time } from '../../ui/Time.tsx';
import { useCan } from '../sign-in/me.ts';
import { IntegrationForm } from './IntegrationForm.tsx';
import { useCatalog } from './queries.ts';

const SMALL = { variant: 'default', size: 'compact-sm' };

function Actions({ integration, syncs }: { integration: Schemas['Integration']; syncs: boolean }): ReactNode {
  const { id, name, enabled } = integration;
  const params = { path: { id } };
  const test = api.useMutation('post', '/api/v1/integrations/{id}/test');
  const sync = api.useMutation('post', '/api/v1/integrations/{id}/sync');
  const update = api.useMutation('patch', '/api/v1/integrations/{id}');
  return (
    <Group gap="xs">
      <Button {...SMALL} loading={test.isPending} onClick={() => test.mutate({ params, body: {} })}>
        Test connection
      </Button>
      {syncs && (
        <Button {...SMALL} loading={sync.isPending} onClick={() => sync.mutate({ params })}>
          Sync now
        </Button>
      )}
      <DialogButton {...SMALL} label="Edit" title={`Edit ${name}`} width="lg">
        {(close) => <IntegrationForm existing={integration} onDone={close} />}
      </DialogButton>
      <Button
        {...SMALL}
        loading={update.isPending}
        onClick={() => update.mutate({ params, body: { enabled: !enabled } })}
      >
        {enabled ? 'Disable' : 'Enable'}
      </Button>
      <ConfirmButton
        label="Delete"
        title={`Delete the integration ${name}?`}
        action={() => unwrap(client.DELETE('/api/v1/integrations/{id}', { params }))}
      >
        Keyturn forgets its credentials. Nothing changes in the outside system.
      </ConfirmButton>
    </Group>
  );
}

export function IntegrationCard({ integration }: { integration: Schemas['Integration'] }): ReactNode {
  const { id, name, type, enabled, last_check } = integration;
  const can = useCan();
  const connector = useCatalog().data?.connectors.find((candidate) => candidate.type === type);
  const sync = api
    .useQuery('get', '/api/v1/inventory/syncs')
    .data?.data.find(({ integration_id }) => integration_id === id);
  const status = enabled ? (last_check?.status ?? 'not_tested') : 'disabled';

  return (
    <Card component="section" aria-label={name}>
      <Stack gap="sm">
        <Group justify="space-between" align="flex-start" wrap="nowrap">
          <div>
            <Title order={2}>{name}</Title>
            <Text size="sm" c="dimmed">
              {connector?.title}
              {last_check && (
                <>
                  {' '}
                  · tested <Time value={last_check.checked_at} />
                </>
              )}
              {sync?.synced_at && (
                <>
                  {' '}
                  · synced <Time value={sync.synced_at} />
                </>
              )}
              {type === 'entra' && enabled && (
                <>
                  {' '}
                  ·{' '}
                  <TextLink to="/integrations/$id" params={{ id }}>
                    Applications
                  </TextLink>
                </>
              )}
            </Text>
          </div>
          <StatusBadge status={status}>{status === 'success' ? 'connected' : undefined}</StatusBadge>
        </Group>
        <Findings findings={last_check?.findings.length ? last_check.findings : (sync?.findings ?? [])} />
        {can('integrations:write', integration) && (
          <Actions integration={integration} syncs={sync !== undefined} />
        )}
      </Stack>
    </Card>
  );
}
