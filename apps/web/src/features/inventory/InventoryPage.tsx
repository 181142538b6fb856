import { Button, Group, SegmentedControl, Stack, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { IconListSearch } from '@tabler/icons-react';
import { keepPreviousData, useMutation } from '@tanstack/react-query';
import { useNavigate, useSearch } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';
import { api, client, paged, type Schemas, unwrap } from '../../api/client.ts';
import { PagedTable } from '../../ui/DataTable.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Expiry } from '../../ui/Expiry.tsx';
import { Findings } from '../../ui/Findings.tsx';
import { PageHeader } from '../../ui/PageHeader.tsx';
import { SearchInput } from '../../ui/SearchInput.tsx';
import { TextLink } from '../../ui/TextLink.tsx';
import { Time } from '../../ui/Time.tsx';
import { useCan } from '../sign-in/me.ts';
import type { InventorySearch } from './routes.ts';

const KINDS = { client_secret: 'Client secret', certificate: 'Certificate', vault_secret: 'Vault secret' };

const VIEWS = [
  { value: 'all', label: 'All' },
  { value: 'expiring', label: 'Within 30 days' },
  { value: 'unrotated', label: 'Not rotated' },
];

function Rotation({ item }: { item: Schemas['InventoryItem'] }): ReactNode {
  const { rotation, rotation_source, project, holder_name, holder_id, key_id, kind } = item;
  const can = useCan();
  if (rotation)
    return (
      <TextLink to="/rotations/$id" params={{ id: rotation.id }}>
        {rotation.name}
      </TextLink>
    );
  if (!rotation_source || !can('rotations:write', item))
    return (
      <Text c="dimmed" size="sm">
        Not rotated
      </Text>
    );
  const search = {
    name: holder_name,
    secret_key: `${holder_name.replace(/\W+/g, '_')}_${kind}`.toUpperCase(),
    source: rotation_source.type,
    integration_id: rotation_source.integration_id,
    application_id: holder_id,
    take_over: key_id,
  };
  return (
    <TextLink
      to="/projects/$project/rotations/new"
      params={{ project }}
      search={search}
      style={{ whiteSpace: 'nowrap' }}
    >
      Put under rotation
    </TextLink>
  );
}

function Header(): ReactNode {
  const can = useCan();
  const syncs = api.useQuery('get', '/api/v1/inventory/syncs').data?.data ?? [];
  const mine = syncs.filter((sync) => can('integrations:write', sync));
  const syncAll = useMutation({
    mutationFn: () =>
      Promise.all(
        mine.map(({ integration_id: id }) =>
          unwrap(client.POST('/api/v1/integrations/{id}/sync', { params: { path: { id } } })),
        ),
      ),
  });
  const [oldest] = syncs
    .flatMap(({ synced_at }) => synced_at ?? [])
    .toSorted((a, b) => Date.parse(a) - Date.parse(b));
  return (
    <div>
      <PageHeader
        title="Inventory"
        description={
          <>
            Every credential that your integrations can see, soonest to expire first.{' '}
            {oldest && (
              <>
                Synced <Time value={oldest} />.
              </>
            )}
          </>
        }
      >
        {mine.length > 0 && (
          <Button variant="default" loading={syncAll.isPending} onClick={() => syncAll.mutate()}>
            Sync now
          </Button>
        )}
      </PageHeader>
      <Stack gap="xs">
        <Findings
          findings={syncs.flatMap(({ integration_name, findings }) =>
            findings.map((finding) => ({ ...finding, message: `${integration_name}: ${finding.message}` })),
          )}
        />
      </Stack>
    </div>
  );
}

export function InventoryPage(): ReactNode {
  const { search: initial = '', show } = useSearch({ from: '/inventory' });
  const navigate = useNavigate({ from: '/inventory' });
  const [typed, setTyped] = useState(initial);
  const [search] = useDebouncedValue(typed, 200);
  const remember = (change: InventorySearch): void =>
    void navigate({ search: (current) => ({ ...current, ...change }), replace: true });
  const query = {
    search,
    expires_within_days: show === 'expiring' ? 30 : undefined,
    rotated: show === 'unrotated' ? 'false' : undefined,
  };
  const items = api.useInfiniteQuery(
    'get',
    '/api/v1/inventory',
    { params: { query } },
    { ...paged, placeholderData: keepPreviousData },
  );

  return (
    <Stack gap="sm">
      <Header />
      <Group>
        <SearchInput
          label="Search credentials"
          value={typed}
          onChange={(text) => {
            setTyped(text);
            remember({ search: text || undefined });
          }}
        />
        <SegmentedControl
          aria-label="Show"
          data={VIEWS}
          value={show ?? 'all'}
          onChange={(view) => remember({ show: view === 'all' ? undefined : (view as typeof show) })}
        />
      </Group>
      <PagedTable
        label="Credentials"
        query={items}
        rowKey={({ id }) => id}
        empty={
          <EmptyState
            icon={IconListSearch}
            title={search || show ? 'Nothing matches' : 'Nothing has been found yet'}
          >
            {!search &&
              !show &&
              'Add an Entra ID or Key Vault integration to a project. What it can see appears here within a minute.'}
          </EmptyState>
        }
        columns={{
          'Belongs to': ({ kind, holder_name, holder_id, integration_id }) =>
            kind === 'vault_secret' ? (
              holder_name
            ) : (
              <TextLink
                to="/integrations/$id/applications/$object_id"
                params={{ id: integration_id, object_id: holder_id }}
              >
                {holder_name}
              </TextLink>
            ),
          Credential: ({ kind, name }) => (
            <>
              {name || 'Unnamed'}
              <Text size="xs" c="dimmed">
                {KINDS[kind]}
              </Text>
            </>
          ),
          Expires: ({ expires_at }) => <Expiry value={expires_at} />,
          Owners: ({ owners }) => owners.join(', '),
          Rotation: (item) => <Rotation item={item} />,
        }}
      />
    </Stack>
  );
}
