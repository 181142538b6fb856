import { Stack } from '@mantine/core';
import { IconPlug } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { useProject } from '../projects/current-project.ts';
import { useCan } from '../sign-in/me.ts';
import { IntegrationCard } from './IntegrationCard.tsx';
import { IntegrationForm } from './IntegrationForm.tsx';
import { useIntegrations } from './queries.ts';

export function IntegrationsTab(): ReactNode {
  const project = useProject();
  const can = useCan();
  return (
    <Stack>
      {can('integrations:write', { project_id: project.id }) && (
        <DialogButton label="Add an integration" width="lg" ml="auto">
          {(close) => <IntegrationForm onDone={close} />}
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
