import { Code, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client.ts';
import { outside } from '../../api/query-client.ts';
import { DataTable } from '../../ui/DataTable.tsx';
import { Findings } from '../../ui/Findings.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { TextLink } from '../../ui/TextLink.tsx';

type Summary = Schemas['AzureSummary'];
type Resource = Omit<Summary['key_vaults'][number], 'url'>;

function Resources({ subscriptions, key_vaults, sql_servers, findings }: Summary): ReactNode {
  const table = {
    rowKey: ({ id }: { id: string }) => id,
    empty: (
      <Text c="dimmed" size="sm">
        None that you can see.
      </Text>
    ),
  };
  const resourceColumns = {
    Name: (resource: Resource) => resource.name,
    Subscription: (resource: Resource) =>
      subscriptions.find(({ id }) => id === resource.subscription_id)?.name,
    'Resource group': (resource: Resource) => resource.resource_group,
  };
  return (
    <Stack>
      <Findings findings={findings} />
      <Title order={2}>Subscriptions</Title>
      <DataTable
        {...table}
        label="Subscriptions"
        rows={subscriptions}
        columns={{ Name: ({ name }) => name, Id: ({ id }) => <Code>{id}</Code>, State: ({ state }) => state }}
      />
      <Title order={2}>Key Vaults</Title>
      <DataTable
        {...table}
        label="Key Vaults"
        rows={key_vaults}
        columns={{
          ...resourceColumns,
          Name: ({ name, url }) => (
            <TextLink to="/azure/vault" search={{ url }}>
              {name}
            </TextLink>
          ),
          Address: ({ url }) => <Code>{url}</Code>,
        }}
      />
      <Title order={2}>SQL servers</Title>
      <DataTable
        {...table}
        label="SQL servers"
        rows={sql_servers}
        columns={{ ...resourceColumns, Host: ({ host }) => <Code>{host}</Code> }}
      />
    </Stack>
  );
}

export function ResourcesTab(): ReactNode {
  const summary = api.useQuery('get', '/api/v1/azure/user-permissions-summary', {}, outside);
  return <Loaded query={summary}>{(data) => <Resources {...data} />}</Loaded>;
}
