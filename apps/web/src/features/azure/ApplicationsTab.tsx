import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client.ts';
import { externalQuery } from '../../api/query-client.ts';
import { Findings } from '../../ui/Findings.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { ApplicationsTable } from '../entra/ApplicationsTable.tsx';

export function ApplicationsTab(): ReactNode {
  return (
    <Loaded query={api.useQuery('get', '/api/v1/azure/applications', {}, externalQuery)}>
      {({ data, findings }) => (
        <Stack>
          <Findings findings={findings} />
          <ApplicationsTable rows={data} nameOf={({ name }) => name} />
        </Stack>
      )}
    </Loaded>
  );
}
