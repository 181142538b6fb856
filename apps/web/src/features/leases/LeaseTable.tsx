import { Button, Group, Text } from '@mantine/core';
import { IconHourglass } from '@tabler/icons-react';
import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, paged, type Schemas } from '../../api/client.ts';
import { PagedTable } from '../../ui/DataTable.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { SMALL } from '../../ui/small-button.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { TextLink } from '../../ui/TextLink.tsx';
import { Time } from '../../ui/Time.tsx';
import { useCan, useMe } from '../sign-in/me.ts';
import { Countdown } from './Countdown.tsx';
import { LeaseDetails, RevokeButton } from './LeaseDetails.tsx';
import type { LeaseSearch } from './search.ts';

type Lease = Schemas['Lease'];

const REFRESH_MS = 2000;

const EMPTY = {
  open: [
    'No open leases',
    'A lease is a short-lived credential from a lease engine. It is revoked automatically when it expires.',
  ],
  stuck: [
    'No revocation is stuck',
    'Leases that Keyturn repeatedly fails to revoke appear here, with the cause.',
  ],
  all: ['Nothing has been leased yet', 'Set up a lease engine, then lease a credential from it.'],
} as const;

const TONES: Record<string, string> = { issuing: 'running', revoking: 'waiting' };

function Status({ lease: { status, stuck_since, finding } }: { lease: Lease }): ReactNode {
  return (
    <>
      <StatusBadge status={stuck_since ? 'failed' : (TONES[status] ?? status)}>
        {stuck_since ? 'stuck' : status}
      </StatusBadge>
      {finding && (
        <Text size="xs" c="dimmed" maw={280} lineClamp={2}>
          {finding.message}
        </Text>
      )}
    </>
  );
}

function Actions({ lease }: { lease: Lease }): ReactNode {
  const { id, status, holder, name, expires_at, max_expires_at } = lease;
  const can = useCan();
  const isMine = useMe().user.id === holder.id && can('leases:create');
  const renew = api.useMutation('post', '/api/v1/leases/{id}/renew');
  return (
    <Group gap={6} wrap="nowrap">
      {isMine && status === 'active' && expires_at !== max_expires_at && (
        <Button
          {...SMALL}
          loading={renew.isPending}
          onClick={() => renew.mutate({ params: { path: { id } }, body: {} })}
        >
          Renew
        </Button>
      )}
      {(isMine || can('leases:revoke')) && (status === 'active' || status === 'issuing') && (
        <RevokeButton lease={lease} />
      )}
      <DialogButton label="Details" title={name} width="lg" {...SMALL}>
        {(close) => <LeaseDetails {...{ lease, isMine, close }} />}
      </DialogButton>
    </Group>
  );
}

export function LeaseTable({ status, engine }: LeaseSearch): ReactNode {
  const leases = api.useInfiniteQuery(
    'get',
    '/api/v1/leases',
    { params: { query: { status, engine } } },
    { ...paged, placeholderData: keepPreviousData, refetchInterval: REFRESH_MS },
  );
  const [title, hint] = EMPTY[status ?? 'open'];
  return (
    <PagedTable
      label="Leases"
      query={leases}
      rowKey={({ id }) => id}
      empty={
        <EmptyState icon={IconHourglass} title={title}>
          {hint}
        </EmptyState>
      }
      columns={{
        Lease: (lease) => (
          <>
            <TextLink to="/leases/engines/$engine" params={{ engine: lease.engine }}>
              {lease.engine}
            </TextLink>
            <Text size="xs" c="dimmed">
              {[lease.role, lease.database].filter(Boolean).join(' on ')}
            </Text>
          </>
        ),
        'Time left': ({ status: state, expires_at, ended_at }) =>
          state === 'active' ? (
            <Countdown until={expires_at} />
          ) : (
            ended_at && (
              <Text size="sm" c="dimmed">
                Ended <Time value={ended_at} />
              </Text>
            )
          ),
        Status: (lease) => <Status lease={lease} />,
        Holder: ({ holder }) => holder.name,
        Actions: (lease) => <Actions lease={lease} />,
      }}
    />
  );
}
