import { Group, List, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client.ts';
import { externalQuery } from '../../api/query-client.ts';
import { FindingAlert } from '../../ui/Findings.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { StatusBadge } from '../../ui/StatusBadge.tsx';

export function DryRunReport({ id }: { id: string }): ReactNode {
  const report = api.useQuery(
    'post',
    '/api/v1/rotation/configs/{id}/dry-run',
    { params: { path: { id } } },
    { ...externalQuery, gcTime: 0 },
  );
  return (
    <Loaded query={report}>
      {({ ok, checks, steps }) => (
        <Stack gap="sm">
          <Text size="sm">
            {ok ? 'The dry run found nothing that would stop a run.' : 'A run would fail.'} No credential was
            changed.
          </Text>
          {checks.map(({ title, status, finding }, index) => (
            <Stack key={`${index} ${title}`} gap={6}>
              <Group justify="space-between" wrap="nowrap">
                <Text size="sm" fw={600}>
                  {title}
                </Text>
                <StatusBadge status={status} />
              </Group>
              {finding && <FindingAlert finding={finding} color={status === 'failed' ? 'red' : 'yellow'} />}
            </Stack>
          ))}
          <Title order={3} mt="xs">
            A run would
          </Title>
          <List type="ordered" size="sm">
            {steps.map((step, index) => (
              <List.Item key={`${index} ${step}`}>{step}</List.Item>
            ))}
          </List>
        </Stack>
      )}
    </Loaded>
  );
}
