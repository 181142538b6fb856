import { FileInput } from '@mantine/core';
import { IconUpload } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import type { InputProps } from './Pickers.tsx';

const MAX_BYTES = 256 * 1024;

async function base64Of(file: File): Promise<string> {
  return btoa(
    Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(''),
  );
}

/** Passes the file's raw bytes as base64, because the server detects the encoding. */
export function FileField({
  onChange,
  error,
  placeholder = 'Choose a file',
  ...input
}: Omit<InputProps, 'value' | 'onChange'> & { onChange: (base64: string) => void }): ReactNode {
  const [tooLarge, setTooLarge] = useState(false);
  async function take(file: File | null): Promise<void> {
    const fits = !file || file.size <= MAX_BYTES;
    setTooLarge(!fits);
    onChange(file && fits ? await base64Of(file) : '');
  }
  return (
    <FileInput
      {...input}
      clearable
      clearButtonProps={{ 'aria-label': 'Remove the file' }}
      placeholder={placeholder}
      leftSection={<IconUpload size={16} />}
      error={tooLarge ? 'The file is larger than 256 KiB.' : error}
      onChange={(file) => void take(file)}
    />
  );
}
