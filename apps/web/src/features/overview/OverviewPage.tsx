import { Button, Card, SegmentedControl, Stack, Text } from '@mantine/core';
import { IconCalendarCheck } from '@tabler/icons-react';
import { keepPreviousData } from '@tanstack/react-query';
import { Navigate, useSearch } from '@tanstack/react-router';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { api, type Schemas } from '../../api/client.ts';
import { useUpdateSearch } from '../../app/url-state.ts';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Loaded, Placeholder } from '../../ui/Loaded.tsx';
import { PageHeader } from '../../ui/PageHeader.tsx';
import { Section } from '../../ui/Section.tsx';
import { useMe } from '../sign-in/me.ts';
import { Attention } from './Attention.tsx';
import { SummaryCards } from './SummaryCards.tsx';
import { PERIODS } from './periods.ts';
import { Timeline } from './Timeline.tsx';
import { REFRESHED, useAlerts } from './alerts.ts';

const FirstRun = lazy(async () => ({ default: (await import('./FirstRun.tsx')).FirstRun }));

const [FEW, MOST] = [10, 200];

function Expiries({
  overview,
  days,
  onMore,
}: {
  overview: Schemas['Overview'];
  days: number;
  onMore?: () => void;
}): ReactNode {
  const { expiries, expiring } = overview;
  const updateSearch = useUpdateSearch();
  const period = (
    <SegmentedControl
      aria-label="Period"
      size="xs"
      data={PERIODS.map((count) => ({ value: String(count), label: `${count} days` }))}
      value={String(days)}
      onChange={(chosen) => updateSearch({ days: Number(chosen) })}
    />
  );
  return (
    <Section title="What expires when" action={period}>
      {expiries.length > 0 ? (
        <Timeline expiries={expiries} days={days} />
      ) : (
        <Card>
          <EmptyState icon={IconCalendarCheck} title={`No known credential expires within ${days} days`} />
        </Card>
      )}
      {expiring > expiries.length &&
        (onMore ? (
          <Button variant="default" mx="auto" onClick={onMore}>
            Show more
          </Button>
        ) : (
          <Text size="sm" c="dimmed">
            These are the first {expiries.length} of {expiring}.
          </Text>
        ))}
    </Section>
  );
}

export function OverviewPage(): ReactNode {
  const { organization, permissions } = useMe();
  const { days = 90 } = useSearch({ from: '/' });
  const [limit, setLimit] = useState(FEW);
  const alerts = useAlerts();
  const query = api.useQuery(
    'get',
    '/api/v1/overview',
    { params: { query: { within_days: days, limit } } },
    { ...REFRESHED, placeholderData: keepPreviousData },
  );

  // The account page explains why the user has no permissions.
  if (permissions.length === 0) return <Navigate to="/account" replace />;
  return (
    <>
      <PageHeader title="Overview" description={`Failures and upcoming expiries in ${organization.name}.`} />
      <Loaded query={query}>
        {(overview) => (
          <Stack gap="lg">
            {overview.first_run && (
              <Suspense fallback={<Placeholder />}>
                <FirstRun {...overview.first_run} />
              </Suspense>
            )}
            {overview.first_run?.project !== null && (
              <>
                <SummaryCards overview={overview} days={days} alerts={alerts.data} />
                {(!overview.first_run || Boolean(alerts.data?.length)) && <Attention alerts={alerts} />}
                <Expiries
                  overview={overview}
                  days={days}
                  onMore={limit < MOST ? () => setLimit(MOST) : undefined}
                />
              </>
            )}
          </Stack>
        )}
      </Loaded>
    </>
  );
}
