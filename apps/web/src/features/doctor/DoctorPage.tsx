import { Badge, Button, Card, Group, Stack, Text, Title } from '@mantine/core';
import { IconCheck, IconStethoscope, IconX } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client.ts';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { FindingAlert, Findings } from '../../ui/Findings.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { PageHeader } from '../../ui/PageHeader.tsx';
import { Rows } from '../../ui/Rows.tsx';
import { Section } from '../../ui/Section.tsx';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { Time } from '../../ui/Time.tsx';
import { ServerHealth } from './ServerHealth.tsx';

type Check = Schemas['DoctorCheck'];

const ORDER = ['failed', 'success', 'skipped'];

function Permission({ name, granted, required }: Check['permissions'][number]): ReactNode {
  const Icon = granted ? IconCheck : IconX;
  return (
    <Badge color={!granted && required ? 'red' : 'gray'} leftSection={<Icon size={12} />}>
      {name}
      {!granted && (required ? ': missing' : ': missing, optional')}
    </Badge>
  );
}

function CheckRow({ name, status, findings, warnings, permissions }: Check): ReactNode {
  return (
    <Stack component="li" aria-label={name} gap="xs">
      <Group justify="space-between" wrap="nowrap">
        <Title order={3}>{name}</Title>
        <StatusBadge status={status}>{status === 'success' ? 'passed' : undefined}</StatusBadge>
      </Group>
      {permissions.length > 0 && (
        <Group gap={6}>
          {permissions.map((permission) => (
            <Permission key={permission.name} {...permission} />
          ))}
        </Group>
      )}
      {findings.map((finding) =>
        status === 'failed' ? (
          <FindingAlert key={finding.message} finding={finding} color="red" />
        ) : (
          <Text key={finding.message} size="sm" c="dimmed">
            {finding.message} {finding.fix}
          </Text>
        ),
      )}
      <Findings findings={warnings} />
    </Stack>
  );
}

function Checks({ checks }: { checks: Check[] }): ReactNode {
  const worstFirst = checks.toSorted((a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status));
  return (
    <Rows>
      {worstFirst.map((check) => (
        <CheckRow key={check.id} {...check} />
      ))}
    </Rows>
  );
}

function ManagedIdentity(): ReactNode {
  const { data, mutate, isPending } = api.useMutation('post', '/api/v1/admin/azure/mi-permissions-check', {
    meta: { readOnly: true },
  });
  return (
    <Section
      title="Could the managed identity do it?"
      description="Tests whether the managed identity has the permissions that each integration and lease engine needs, even if it uses another credential today."
      action={
        <Button variant="default" loading={isPending} onClick={() => mutate({})}>
          Test the managed identity
        </Button>
      }
    >
      <Findings findings={data?.findings ?? []} />
      {data?.managed_identity_client_id &&
        (data.integrations.length > 0 ? (
          <Checks checks={data.integrations} />
        ) : (
          <Text size="sm">There is no integration or lease engine to test.</Text>
        ))}
    </Section>
  );
}

export function DoctorPage(): ReactNode {
  const report = api.useQuery('get', '/api/v1/admin/azure/doctor');
  const run = api.useMutation('post', '/api/v1/admin/azure/doctor');
  const checkedAt = report.data?.checked_at;
  return (
    <>
      <PageHeader
        title="Doctor"
        description={
          <>
            Diagnoses problems with Keyturn's identities and permissions. The checks change nothing.{' '}
            {checkedAt && (
              <>
                Last run <Time value={checkedAt} />.
              </>
            )}
          </>
        }
      >
        <Button loading={run.isPending} onClick={() => run.mutate({})}>
          Run the checks
        </Button>
      </PageHeader>
      <Stack gap="xl">
        <Loaded query={report}>
          {({ checks }) =>
            checks.length > 0 ? (
              <Checks checks={checks} />
            ) : (
              <Card>
                <EmptyState icon={IconStethoscope} title="The checks have not been run yet">
                  The checks cover single sign-on (SSO), the managed identity, email, and each integration and
                  lease engine. Each finding includes a fix.
                </EmptyState>
              </Card>
            )
          }
        </Loaded>
        <ManagedIdentity />
        <ServerHealth />
      </Stack>
    </>
  );
}
