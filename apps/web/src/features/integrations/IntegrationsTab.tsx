import { Button, Card, Group, Stack, Text, Title } from '@mantine/core';
import { IconPlug } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client.ts';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Findings } from '../../ui/Findings.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { useProject } from '../projects/current-project.ts';
import { useCan } from '../sign-in/me.ts';
import { NewIntegrationForm } from './NewIntegrationForm.tsx';
import { useCatalog, useIntegrations } from './queries.ts';

function IntegrationCard({ integration }: { integration: Schemas['Integration'] }): ReactNode {
  const { id, name, type, last_check } = integration;
  const can = useCan();
  const test = api.useMutation('post', '/api/v1/integrations/{id}/test');
  const connector = useCatalog().data?.connectors.find((candidate) => candidate.type === type);

  return (
    <Card component="section" aria-label={name}>
      <Stack gap="sm">
        <Group>
          <div style={{ flex: 1 }}>
            <Title order={2}>{name}</Title>
            <Text size="sm" c="dimmed">
              {connector?.title}
            </Text>
          </div>
          <StatusBadge status={last_check?.status ?? 'not_tested'}>
            {last_check?.status === 'success' ? 'connected' : undefined}
          </StatusBadge>
          {can('integrations:write', integration) && (
            <Button
              variant="default"
              loading={test.isPending}
              onClick={() => test.mutate({ params: { path: { id } }, body: {} })}
            >
              Test connection
            </Button>
          )}
        </Group>
        <Findings findings={last_check?.findings ?? []} />
      </Stack>
    </Card>
  );
}

export function IntegrationsTab(): ReactNode {
  const project = useProject();
  const can = useCan();
  return (
    <Stack>
      {can('integrations:write', { project_id: project.id }) && (
        <DialogButton label="Add an integration" width="lg" ml="auto">
          {(close) => <NewIntegrationForm onDone={close} />}
        </DialogButton>
      )}
      <Loaded query={useIntegrations(project.slug)}>
        {({ data }) =>
          data.length > 0 ? (
            data.map((integration) => <IntegrationCard key={integration.id} integration={integration} />)
          ) : (
            <EmptyState icon={IconPlug} title="No integrations yet">
              An integration is the identity with which Keyturn works on an outside system.
            </EmptyState>
          )
        }
      </Loaded>
    </Stack>
  );
}
