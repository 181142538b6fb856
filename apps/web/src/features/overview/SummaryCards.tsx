import { Card, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client.ts';
import { TextLink } from '../../ui/TextLink.tsx';
import { useEngines } from '../leases/queries.ts';
import { useCan, useMe } from '../sign-in/me.ts';
import type { AlertItem } from './alerts.ts';

interface SummaryCardProps {
  label: string;
  count: number | undefined;
  /** Its colour when it is not zero. */
  alarm?: string;
  children: ReactNode;
}

function SummaryCard({ label, count, alarm, children }: SummaryCardProps): ReactNode {
  return (
    <Card component="section" aria-label={label} py="sm" flex="1 1 160px">
      <Text size="sm" fw={500}>
        {label}
      </Text>
      <Text
        fz={28}
        fw={620}
        lh={1.3}
        lts="-0.02em"
        c={count && alarm ? `var(--mantine-color-${alarm}-light-color)` : undefined}
      >
        {count?.toLocaleString('en') ?? '–'}
      </Text>
      <Text size="xs" c="dimmed">
        {children}
      </Text>
    </Card>
  );
}

function LiveLeases(): ReactNode {
  const engines = useEngines().data?.data;
  return (
    <SummaryCard label="Live leases" count={engines?.reduce((sum, { live_leases }) => sum + live_leases, 0)}>
      {engines?.length === 0 ? 'No engine is set up' : <TextLink to="/leases">See who holds them</TextLink>}
    </SummaryCard>
  );
}

interface Props {
  overview: Schemas['Overview'];
  days: number;
  alerts: AlertItem[] | undefined;
}

export function SummaryCards({
  overview: { expiring, unattended, unrotated },
  days,
  alerts,
}: Props): ReactNode {
  const { permissions } = useMe();
  const can = useCan();
  const [worst] = alerts ?? [];
  return (
    <Group align="stretch" gap="sm">
      <SummaryCard label="Failing or stuck" count={alerts?.length} alarm="red">
        {worst ? <TextLink {...worst.link}>Start with the worst</TextLink> : 'Runs, clean-ups and checks'}
      </SummaryCard>
      <SummaryCard
        label={`Expire in ${days} days`}
        count={expiring}
        alarm={unattended > 0 ? 'yellow' : undefined}
      >
        {unattended > 0 ? `${unattended} will not renew automatically` : 'No action needed'}
      </SummaryCard>
      {permissions.includes('integrations:read') && (
        <SummaryCard label="Not under rotation" count={unrotated}>
          <TextLink to="/inventory" search={{ show: 'unrotated' }}>
            See them in the inventory
          </TextLink>
        </SummaryCard>
      )}
      {can('leases:read') && <LiveLeases />}
    </Group>
  );
}
