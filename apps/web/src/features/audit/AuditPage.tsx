import { Anchor, Button, Code, Drawer, Menu, Stack } from '@mantine/core';
import { IconChevronDown, IconHistory } from '@tabler/icons-react';
import { keepPreviousData } from '@tanstack/react-query';
import { useSearch } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';
import { api, paged, type Schemas } from '../../api/client.ts';
import { useUpdateSearch } from '../../app/url-state.ts';
import { PagedTable } from '../../ui/DataTable.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { PageHeader } from '../../ui/PageHeader.tsx';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { TextLink } from '../../ui/TextLink.tsx';
import { Time } from '../../ui/Time.tsx';
import { AuditFilters } from './AuditFilters.tsx';
import { EventDetails } from './EventDetails.tsx';
import { RetentionForm } from './RetentionForm.tsx';
import { VerifyForm } from './VerifyForm.tsx';

function midnightOf(day: string | undefined, daysLater: number): string | undefined {
  if (!day) return undefined;
  const date = new Date(`${day}T00:00`);
  date.setDate(date.getDate() + daysLater);
  return date.toISOString();
}

export function AuditPage(): ReactNode {
  const filter = useSearch({ from: '/audit' });
  const narrow = useUpdateSearch();
  const [opened, setOpened] = useState<Schemas['AuditEvent']>();

  const query = { ...filter, from: midnightOf(filter.from, 0), to: midnightOf(filter.to, 1) };
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, value]] : []));
  const events = api.useInfiniteQuery(
    'get',
    '/api/v1/audit-logs',
    { params: { query } },
    { ...paged, placeholderData: keepPreviousData },
  );
  const exportAs = (format: string): string =>
    `/api/v1/audit-logs/export?${new URLSearchParams([...given, ['format', format]])}`;

  return (
    <>
      <PageHeader title="Audit log" description="Who did what, newest first.">
        <Menu position="bottom-end">
          <Menu.Target>
            <Button variant="default" rightSection={<IconChevronDown size={14} />}>
              Export
            </Button>
          </Menu.Target>
          <Menu.Dropdown>
            <Menu.Label>{given.length > 0 ? 'The events that match' : 'Every event'}</Menu.Label>
            <Menu.Item component="a" download href={exportAs('jsonl')}>
              JSON Lines
            </Menu.Item>
            <Menu.Item component="a" download href={exportAs('csv')}>
              CSV
            </Menu.Item>
          </Menu.Dropdown>
        </Menu>
        <DialogButton label="Retention" title="Audit log retention" variant="default">
          {(close) => <RetentionForm onDone={close} />}
        </DialogButton>
        <DialogButton label="Verify" title="Verify the audit log" width="lg">
          {() => <VerifyForm />}
        </DialogButton>
      </PageHeader>
      <Stack gap="sm">
        <AuditFilters filter={filter} onChange={narrow} />
        {given.length > 0 && (
          <TextLink to="/audit" search={{}} fz="sm" mr="auto">
            Clear the filters{filter.request_id && `, which include the request ${filter.request_id}`}
          </TextLink>
        )}
        <PagedTable
          label="Audit events"
          query={events}
          rowKey={(event) => event.sequence}
          empty={<EmptyState icon={IconHistory} title="Nothing matches" />}
          columns={{
            Event: (event) => (
              <Anchor
                component="button"
                size="sm"
                aria-label={`Event ${event.sequence}`}
                onClick={() => setOpened(event)}
              >
                {event.sequence}
              </Anchor>
            ),
            When: (event) => <Time value={event.occurred_at} />,
            Who: (event) => event.actor.name,
            Action: (event) => <Code>{event.action}</Code>,
            Target: (event) => event.target.name,
            Outcome: (event) => <StatusBadge status={event.outcome} />,
          }}
        />
      </Stack>
      <Drawer
        opened={Boolean(opened)}
        onClose={() => setOpened(undefined)}
        title={opened && `Event ${opened.sequence}`}
        size="lg"
      >
        {opened && <EventDetails event={opened} onLeave={() => setOpened(undefined)} />}
      </Drawer>
    </>
  );
}
