import { Code, Progress, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, client, type Schemas, unwrap } from '../../api/client.ts';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { DataTable } from '../../ui/DataTable.tsx';
import { FindingAlert } from '../../ui/Findings.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { PageHeader } from '../../ui/PageHeader.tsx';
import { Section } from '../../ui/Section.tsx';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { Time } from '../../ui/Time.tsx';
import { useMe } from '../sign-in/me.ts';

type Rotation = Schemas['DataKeys']['rotation'];

const whileRotating = {
  refetchInterval: ({ state }: { state: { data?: { rotation: Rotation } } }): number | false =>
    state.data?.rotation ? 1000 : false,
};

function RotationProgress({ rotation, done }: { rotation: Rotation; done: string }): ReactNode {
  if (!rotation) return null;
  return (
    <Stack gap={6}>
      <Progress
        aria-label="Rotation"
        value={(100 * rotation.done) / (rotation.total || 1)}
        animated={!rotation.problem}
      />
      <Text size="sm">
        {rotation.done.toLocaleString('en')} of {rotation.total.toLocaleString('en')} {done}
      </Text>
      {rotation.problem && <FindingAlert finding={rotation.problem} />}
    </Stack>
  );
}

function DataKeys(): ReactNode {
  const query = api.useQuery('get', '/api/v1/data-keys', {}, whileRotating);
  return (
    <Section
      title="Data keys"
      description="Data keys encrypt this organization's secrets, credentials and tokens. A retired key is destroyed after ten minutes."
      action={
        query.data?.rotation === null && (
          <ConfirmButton
            label="Rotate the data key"
            title="Rotate the data key?"
            c={undefined}
            size="sm"
            action={() => unwrap(client.POST('/api/v1/data-keys/rotate'))}
          >
            Every value is re-encrypted with a new key, and the old key is then destroyed. Secret values do
            not change, and reads and writes continue during the rotation.
          </ConfirmButton>
        )
      }
    >
      <Loaded query={query}>
        {({ keys, rotation }) => (
          <>
            <RotationProgress rotation={rotation} done="values re-encrypted with the new key" />
            <DataTable
              label="Data keys"
              rows={keys}
              rowKey={({ version }) => version}
              empty={null}
              columns={{
                Key: ({ version }) => `Data key ${version}`,
                Status: ({ status }) => <StatusBadge status={status} />,
                Values: ({ sealed_values }) => sealed_values.toLocaleString('en'),
                Created: ({ created_at }) => <Time value={created_at} />,
              }}
            />
          </>
        )}
      </Loaded>
    </Section>
  );
}

function RootKeys(): ReactNode {
  const query = api.useQuery('get', '/api/v1/installation/root-keys', {}, whileRotating);
  return (
    <Section
      title="Root key"
      description="The root key encrypts (wraps) every organization's keys. Only installation operators see this section."
      action={
        query.data && (
          <ConfirmButton
            label="Rotate the root key"
            title="Rotate the root key?"
            c={undefined}
            size="sm"
            action={() => unwrap(client.POST('/api/v1/installation/root-keys/rotate'))}
          >
            Every key is wrapped again with the newest version of <Code>KEYTURN_ROOT_KEY_URL</Code>, or else
            with <Code>KEYTURN_MASTER_KEY</Code>. Set the new environment variable on every replica first.
            Keep the old key for as long as you keep backups made with it.
          </ConfirmButton>
        )
      }
    >
      <Loaded query={query}>
        {({ keys, rotation }) => (
          <>
            <RotationProgress rotation={rotation} done="keys wrapped with the new root key" />
            <DataTable
              label="Root keys"
              rows={keys}
              rowKey={({ id }) => id}
              empty={null}
              columns={{
                Key: ({ id }) => <Code style={{ overflowWrap: 'anywhere' }}>{id}</Code>,
                Status: ({ status }) => <StatusBadge status={status} />,
                From: ({ setting }) => setting ?? 'Not configured on this replica',
                Wraps: ({ wrapped_keys }) => `${wrapped_keys} keys`,
                Since: ({ activated_at }) => <Time value={activated_at} />,
              }}
            />
          </>
        )}
      </Loaded>
    </Section>
  );
}

export function EncryptionPage(): ReactNode {
  const { installation_operator } = useMe();
  return (
    <>
      <PageHeader title="Encryption" description="The keys that encrypt Keyturn's data at rest." />
      <Stack gap="xl">
        <DataKeys />
        {installation_operator && <RootKeys />}
      </Stack>
    </>
  );
}
