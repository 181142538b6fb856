import { ActionIcon, Code, Group, Text } from '@mantine/core';
import { IconEye, IconEyeOff } from '@tabler/icons-react';
import { type ReactNode, useEffect } from 'react';
import { CopyIcon } from './CopyIcon.tsx';

const SHOWN_FOR_MS = 30_000;

interface Props {
  name: string;
  mutation: { data: { value: string } | undefined; isPending: boolean; reset: () => void };
  onReveal: () => void;
}

/** Fetches a value only on request, because each fetch is audited. Hides the value again after 30 seconds. */
export function RevealedValue({ name, mutation: { data, reset, isPending }, onReveal }: Props): ReactNode {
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
        aria-label={`${data ? 'Hide' : 'Reveal'} ${name}`}
        onClick={data ? reset : onReveal}
      >
        {data ? <IconEyeOff size={16} /> : <IconEye size={16} />}
      </ActionIcon>
      {data ? (
        <>
          <Code style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>{data.value}</Code>
          <CopyIcon value={data.value} label={`Copy ${name}`} />
        </>
      ) : (
        <Text c="dimmed" aria-hidden>
          ••••••••
        </Text>
      )}
    </Group>
  );
}
