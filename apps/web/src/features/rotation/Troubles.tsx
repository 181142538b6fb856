import { Card, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client.ts';
import { FindingAlert } from '../../ui/Findings.tsx';
import { TextLink } from '../../ui/TextLink.tsx';
import { Time } from '../../ui/Time.tsx';

function TroubleLine({ trouble, what }: { trouble: Schemas['RotationTrouble']; what: string }): ReactNode {
  const { rotation, since, finding, next_attempt_at } = trouble;
  return (
    <Stack gap={6}>
      <Text size="sm">
        <TextLink to="/rotations/$id" params={{ id: rotation.id }}>
          {rotation.name}
        </TextLink>{' '}
        {what} <Time value={since} />.{' '}
        {next_attempt_at && (
          <>
            The next attempt is <Time value={next_attempt_at} />.
          </>
        )}
      </Text>
      {finding && <FindingAlert finding={finding} color="red" />}
    </Stack>
  );
}

/** Failed runs and stuck clean-ups across the organization. Nothing when there are none. */
export function Troubles(): ReactNode {
  const failures = api.useQuery('get', '/api/v1/rotation/failures').data?.data ?? [];
  const stuck = api.useQuery('get', '/api/v1/rotation/stuck-cleanups').data?.data ?? [];
  if (failures.length + stuck.length === 0) return null;
  return (
    <Card component="section" aria-label="Needs attention" mb="lg">
      <Stack>
        <Title order={2}>Needs attention</Title>
        {failures.map((trouble) => (
          <TroubleLine key={trouble.execution_id} trouble={trouble} what="failed" />
        ))}
        {stuck.map((trouble) => (
          <TroubleLine
            key={`${trouble.execution_id} ${trouble.since}`}
            trouble={trouble}
            what="got stuck removing an old credential"
          />
        ))}
      </Stack>
    </Card>
  );
}
