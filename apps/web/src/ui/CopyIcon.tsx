import { ActionIcon, type ActionIconProps } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import { IconCheck, IconCopy } from '@tabler/icons-react';
import type { ReactNode } from 'react';

export function CopyIcon({
  value,
  label,
  ...props
}: { value: string; label: string } & ActionIconProps): ReactNode {
  const { copied, copy } = useClipboard();
  return (
    <ActionIcon
      variant="subtle"
      color="gray"
      aria-label={copied ? 'Copied' : label}
      onClick={() => copy(value)}
      {...props}
    >
      {copied ? <IconCheck size={16} /> : <IconCopy size={16} />}
    </ActionIcon>
  );
}
