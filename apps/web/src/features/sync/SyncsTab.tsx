import { Card, Code, Stack, Text } from '@mantine/core';
import { IconArrowsRightLeft } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, client, paged, type Schemas, unwrap } from '../../api/client.ts';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { ShowMore } from '../../ui/DataTable.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { Rows } from '../../ui/Rows.tsx';
import { Section } from '../../ui/Section.tsx';
import { SMALL } from '../../ui/small-button.ts';
import { Steps } from '../../ui/Steps.tsx';
import { TextLink } from '../../ui/TextLink.tsx';
import { useProject } from '../projects/current-project.ts';
import { useCan } from '../sign-in/me.ts';
import { EditSyncForm } from './EditSyncForm.tsx';
import { NewSyncForm } from './NewSyncForm.tsx';
import { TargetState } from './TargetState.tsx';

const REFRESH_MS = 2000;

function SyncRow({ sync }: { sync: Schemas['Sync'] }): ReactNode {
  const { id, environment, secret_key, label, rotation_id, project_id, last_run } = sync;
  const can = useCan();
  const heading = (
    <Text size="xs" c="dimmed">
      <Code>{`${environment}/${secret_key}`}</Code>{' '}
      {rotation_id && (
        <TextLink to="/rotations/$id" params={{ id: rotation_id }}>
          rotated
        </TextLink>
      )}
    </Text>
  );
  const actions = !rotation_id && can('rotations:write', { project_id }) && (
    <>
      <DialogButton {...SMALL} label="Edit" title={`Edit the sync to ${label}`} width="lg">
        {(close) => <EditSyncForm sync={sync} close={close} />}
      </DialogButton>
      <ConfirmButton
        label="Stop syncing"
        title={`Stop syncing ${secret_key} to ${label}?`}
        action={() => unwrap(client.DELETE('/api/v1/syncs/{id}', { params: { path: { id } } }))}
      >
        The target keeps its current value and receives no more updates.
      </ConfirmButton>
    </>
  );
  return (
    <li>
      <TargetState target={sync} heading={heading} mayRun={can('rotations:run', sync)} actions={actions}>
        {last_run?.status === 'running' && <Steps steps={last_run.steps} />}
      </TargetState>
    </li>
  );
}

export function SyncsTab(): ReactNode {
  const project = useProject();
  const can = useCan();
  const syncs = api.useInfiniteQuery(
    'get',
    '/api/v1/syncs',
    { params: { query: { project: project.slug } } },
    { ...paged, refetchInterval: REFRESH_MS },
  );

  return (
    <Section
      title="Syncs"
      description="Each target gets every change of its secret, and is checked for drift every hour."
      action={
        can('rotations:write', { project_id: project.id }) && (
          <DialogButton label="New sync" width="lg">
            {(close) => <NewSyncForm close={close} />}
          </DialogButton>
        )
      }
    >
      <Loaded query={syncs}>
        {({ pages }) => (
          <Stack gap="sm">
            {pages[0]?.data.length === 0 && (
              <Card>
                <EmptyState icon={IconArrowsRightLeft} title="Nothing is synced yet">
                  A sync delivers every change of a secret to Key Vault, Azure DevOps, Kubernetes or a
                  webhook.
                </EmptyState>
              </Card>
            )}
            {Boolean(pages[0]?.data.length) && (
              <Rows>
                {pages
                  .flatMap(({ data }) => data)
                  .map((sync) => (
                    <SyncRow key={sync.id} sync={sync} />
                  ))}
              </Rows>
            )}
            <ShowMore query={syncs} />
          </Stack>
        )}
      </Loaded>
    </Section>
  );
}
