import { Card, Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { client, type Schemas } from '../../api/client.ts';
import { Loaded } from '../../ui/Loaded.tsx';
import { Section } from '../../ui/Section.tsx';
import { StatusBadge } from '../../ui/StatusBadge.tsx';

const COMPONENTS = { database: 'Database', redis: 'Redis', key_vault: 'Key Vault' };

/** An unhealthy server returns the same report with HTTP 503. */
async function fetchHealth(): Promise<Schemas['Health']> {
  const { data, error } = await client.GET('/api/v1/health');
  const report: unknown = data ?? error;
  if (typeof report === 'object' && report && 'components' in report) return report as Schemas['Health'];
  throw report;
}

export function ServerHealth(): ReactNode {
  const health = useQuery({ queryKey: ['health'], queryFn: fetchHealth });
  return (
    <Section title="This server" description={health.data && `Keyturn ${health.data.version}`}>
      <Loaded query={health}>
        {({ components }) => (
          <Card>
            <Group gap="xl" style={{ rowGap: 8 }}>
              {Object.entries(COMPONENTS).map(([name, label]) => (
                <Group key={name} gap="xs">
                  {label} <StatusBadge status={components[name as keyof typeof COMPONENTS]} />
                </Group>
              ))}
            </Group>
          </Card>
        )}
      </Loaded>
    </Section>
  );
}
