import { Code, Stack } from '@mantine/core';
import { IconEyeOff } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client.ts';
import { externalQuery } from '../../api/query-client.ts';
import { DataTable } from '../../ui/DataTable.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Findings } from '../../ui/Findings.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { Section } from '../../ui/Section.tsx';
import { TextLink } from '../../ui/TextLink.tsx';

type Summary = Schemas['AzureSummary'];
type Resource = Omit<Summary['key_vaults'][number], 'url'>;

function Resources({ subscriptions, key_vaults, sql_servers, findings }: Summary): ReactNode {
  const table = {
    rowKey: ({ id }: { id: string }) => id,
    empty: <EmptyState icon={IconEyeOff} title="None found with your Azure permissions" />,
  };
  const resourceColumns = {
    Name: (resource: Resource) => resource.name,
    Subscription: (resource: Resource) =>
      subscriptions.find(({ id }) => id === resource.subscription_id)?.name,
    'Resource group': (resource: Resource) => resource.resource_group,
  };
  return (
    <Stack gap="xl">
      <Findings findings={findings} />
      <Section title="Subscriptions">
        {' '}
        <DataTable
          {...table}
          label="Subscriptions"
          rows={subscriptions}
          columns={{
            Name: ({ name }) => name,
            Id: ({ id }) => <Code>{id}</Code>,
            State: ({ state }) => state,
          }}
        />
      </Section>
      <Section title="Key Vaults">
        {' '}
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
      </Section>
      <Section title="SQL servers">
        {' '}
        <DataTable
          {...table}
          label="SQL servers"
          rows={sql_servers}
          columns={{ ...resourceColumns, Host: ({ host }) => <Code>{host}</Code> }}
        />
      </Section>
    </Stack>
  );
}

export function ResourcesTab(): ReactNode {
  const summary = api.useQuery('get', '/api/v1/azure/user-permissions-summary', {}, externalQuery);
  return <Loaded query={summary}>{(data) => <Resources {...data} />}</Loaded>;
}
