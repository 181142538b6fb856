import { ActionIcon, Code, Group, Text } from '@mantine/core';
import { IconEye, IconEyeOff } from '@tabler/icons-react';
import { type ReactNode, useEffect } from 'react';
import { api } from '../../api/client.ts';
import { CopyIcon } from '../../ui/CopyIcon.tsx';

const SHOWN_FOR_MS = 30_000;

/** A value is fetched only when asked for, since each fetch is audited, and is soon forgotten again. */
export function SecretValue({ path }: { path: { project: string; env: string; key: string } }): ReactNode {
  const { data, mutate, reset, isPending } = api.useMutation(
    'get',
    '/api/v1/projects/{project}/environments/{env}/secrets/{key}',
    { meta: { readOnly: true } },
  );
  useEffect(() => {
    const timer = data && setTimeout(reset, SHOWN_FOR_MS);
    return () => clearTimeout(timer);
  }, [data, reset]);

  return (
    <Group gap={4} wrap="nowrap">
      <ActionIcon
        variant="subtle"
        color="gray"
        loading={isPending}
        aria-label={`${data ? 'Hide' : 'Reveal'} ${path.key}`}
        onClick={() => (data ? reset() : mutate({ params: { path } }))}
      >
        {data ? <IconEyeOff size={16} /> : <IconEye size={16} />}
      </ActionIcon>
      {data ? (
        <>
          <Code style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>{data.value}</Code>
          <CopyIcon value={data.value} label={`Copy ${path.key}`} />
        </>
      ) : (
        <Text c="dimmed" aria-hidden>
          ••••••••
        </Text>
      )}
    </Group>
  );
}
