import { Stack, Text } from '@mantine/core';
import { IconRestore } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, client, paged, type Schemas, unwrap } from '../../api/client.ts';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { PagedTable } from '../../ui/DataTable.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Findings } from '../../ui/Findings.tsx';
import { PageHeader } from '../../ui/PageHeader.tsx';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { TextLink } from '../../ui/TextLink.tsx';
import { Time } from '../../ui/Time.tsx';
import { useCan } from '../sign-in/me.ts';

type Reconciliation = Schemas['Reconciliation'];

const TYPES = { rotation: 'Rotation', sync: 'Sync', engine: 'Engine' };

const BADGES = {
  waiting: 'waiting',
  matches: 'success',
  unknown: 'unknown',
  repairing: 'running',
  needs_attention: 'failed',
  resolved: 'success',
};

function Subject({ type, subject_id: id, name, project }: Reconciliation): ReactNode {
  if (type === 'rotation')
    return (
      <TextLink to="/rotations/$id" params={{ id }}>
        {name}
      </TextLink>
    );
  if (project)
    return (
      <TextLink to="/projects/$project/syncs" params={{ project }}>
        {name}
      </TextLink>
    );
  return (
    <TextLink to="/leases" search={{ engine: name }}>
      {name}
    </TextLink>
  );
}

function Found({ status, findings }: Reconciliation): ReactNode {
  const isOpen = status === 'waiting' || status === 'needs_attention';
  return (
    <Stack gap={4}>
      {isOpen ? (
        <Findings findings={findings} />
      ) : (
        findings.map(({ code, message }) => (
          <Text key={code} size="sm">
            {message}
          </Text>
        ))
      )}
    </Stack>
  );
}

export function RecoveryPage(): ReactNode {
  const can = useCan();
  const compared = api.useInfiniteQuery(
    'get',
    '/api/v1/reconciliation',
    {},
    { ...paged, refetchInterval: 3000 },
  );
  return (
    <>
      <PageHeader
        title="Recovery"
        description="After a restore, Keyturn compares its records with the external systems before it removes or overwrites anything."
      >
        {can('rotations:run') && (
          <ConfirmButton
            label="Compare now"
            title="Compare with the external systems?"
            action={() => unwrap(client.POST('/api/v1/reconciliation'))}
          >
            Use this after a point-in-time restore. Runs and syncs wait for the comparison, and a rotation
            that may differ from its targets runs again.
          </ConfirmButton>
        )}
      </PageHeader>
      <PagedTable
        label="Comparison"
        query={compared}
        rowKey={({ subject_id }) => subject_id}
        empty={<EmptyState icon={IconRestore} title="Nothing has been compared" />}
        columns={{
          Name: (one) => <Subject {...one} />,
          Type: ({ type }) => TYPES[type],
          Project: ({ project }) => project,
          Status: ({ status }) => (
            <StatusBadge status={BADGES[status]}>{status.replace('_', ' ')}</StatusBadge>
          ),
          Found: (one) => <Found {...one} />,
          Checked: ({ checked_at }) => checked_at && <Time value={checked_at} />,
        }}
      />
    </>
  );
}
