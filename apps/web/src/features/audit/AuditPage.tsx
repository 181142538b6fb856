import { Code } from '@mantine/core';
import { IconHistory } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, paged } from '../../api/client.ts';
import { PagedTable } from '../../ui/DataTable.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { PageHeader } from '../../ui/PageHeader.tsx';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { Time } from '../../ui/Time.tsx';

export function AuditPage(): ReactNode {
  const events = api.useInfiniteQuery('get', '/api/v1/audit-logs', {}, paged);
  return (
    <>
      <PageHeader title="Audit log" description="Who did what, newest first." />
      <PagedTable
        label="Audit events"
        query={events}
        rowKey={(event) => event.sequence}
        empty={<EmptyState icon={IconHistory} title="Nothing has happened yet" />}
        columns={{
          When: (event) => <Time value={event.occurred_at} />,
          Who: (event) => event.actor.name,
          Action: (event) => <Code>{event.action}</Code>,
          Target: (event) => event.target.name,
          Outcome: (event) => <StatusBadge status={event.outcome} />,
        }}
      />
    </>
  );
}
