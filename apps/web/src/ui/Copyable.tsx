import { Code } from '@mantine/core';
import type { ReactNode } from 'react';
import { CopyIcon } from './CopyIcon.tsx';

export function Copyable({ value, what }: { value: string; what: string }): ReactNode {
  return (
    <Code block pos="relative" pr={40} style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
      {value}
      <CopyIcon value={value} label={`Copy the ${what}`} pos="absolute" top={4} right={4} />
    </Code>
  );
}
