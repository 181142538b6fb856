import { Code } from '@mantine/core';
import { IconApps } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client.ts';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Expiry } from '../../ui/Expiry.tsx';
import { SearchableTable } from '../../ui/SearchableTable.tsx';

type Application = Schemas['DiscoveredApplications']['data'][number];

function NextExpiry({ credentials }: Application): ReactNode {
  const [soonest] = credentials
    .flatMap(({ expires_at }) => expires_at ?? [])
    .toSorted((a, b) => Date.parse(a) - Date.parse(b));
  return soonest && <Expiry value={soonest} />;
}

export function ApplicationsTable<Row extends Application>({
  nameOf,
  ...table
}: {
  rows: Row[];
  nameOf: (row: Row) => ReactNode;
  action?: ReactNode;
}): ReactNode {
  return (
    <SearchableTable
      {...table}
      label="App registrations"
      rowKey={({ object_id }) => object_id}
      textOf={({ name, client_id }) => `${name} ${client_id}`}
      empty={<EmptyState icon={IconApps} title="No app registrations" />}
      columns={{
        Name: nameOf,
        'Client id': ({ client_id }) => <Code style={{ whiteSpace: 'nowrap' }}>{client_id}</Code>,
        Credentials: ({ credentials }) => credentials.length,
        'Next expiry': (application) => <NextExpiry {...application} />,
      }}
    />
  );
}
