import { Card, Code, Group, SimpleGrid, Spoiler, Stack, Text, Title, VisuallyHidden } from '@mantine/core';
import { IconCircleCheckFilled, IconCircleDashed } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client.ts';
import { Section } from '../../ui/Section.tsx';
import { Time } from '../../ui/Time.tsx';
import { describeMapping } from './mapping-names.ts';

const GROUP_SOURCES = {
  token: 'from the token',
  graph: 'from Microsoft Graph, because there were too many for the token (group overage)',
  nowhere: 'since the token had no groups claim',
};

function Values({ values }: { values: string[] }): ReactNode {
  return (
    <Spoiler maxHeight={80} showLabel="Show all" hideLabel="Show fewer" fz="sm">
      <Group gap={4}>
        {values.map((value) => (
          <Code key={value}>{value}</Code>
        ))}
      </Group>
    </Spoiler>
  );
}

export function WhyThisAccess({ access }: { access: Schemas['AccessExplanation'] }): ReactNode {
  const { claims, mappings, confirmed_at } = access;
  if (!claims || !confirmed_at) return null;
  return (
    <Section
      title="Why this access?"
      description={
        <>
          Last confirmed by Microsoft Entra ID <Time value={confirmed_at} />.
        </>
      }
    >
      <SimpleGrid cols={{ base: 1, md: 2 }}>
        <Card>
          <Stack gap="xs">
            <Title order={3}>Claims seen</Title>
            <Text size="sm">Object id</Text>
            <Values values={[access.object_id ?? '']} />
            <Text size="sm">{claims.roles.length > 0 ? 'App roles' : 'No app roles'}</Text>
            <Values values={claims.roles} />
            <Text size="sm">
              {claims.groups.length || 'No'} {claims.groups.length === 1 ? 'group' : 'groups'},{' '}
              {GROUP_SOURCES[claims.groups_from]}
            </Text>
            <Values values={claims.groups} />
          </Stack>
        </Card>
        <Card>
          <Stack gap="xs">
            <Title order={3}>Mappings</Title>
            {mappings.length === 0 && <Text size="sm">None matched.</Text>}
            {mappings
              .toSorted((a, b) => Number(b.matched) - Number(a.matched))
              .map((mapping) => (
                <Group key={mapping.id} gap="xs" wrap="nowrap" c={mapping.matched ? undefined : 'dimmed'}>
                  <Group flex="none">
                    {mapping.matched ? (
                      <IconCircleCheckFilled size={18} color="var(--mantine-color-green-7)" />
                    ) : (
                      <IconCircleDashed size={18} />
                    )}
                  </Group>
                  <Text size="sm">
                    {describeMapping(mapping)} maps to {mapping.role}
                    <VisuallyHidden>{mapping.matched ? ': matched' : ': did not match'}</VisuallyHidden>
                  </Text>
                </Group>
              ))}
          </Stack>
        </Card>
      </SimpleGrid>
    </Section>
  );
}
