import { TextInput, type TextInputProps } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';

interface Props extends Omit<TextInputProps, 'value' | 'onChange'> {
  value: string | undefined;
  onChange: (value: string) => void;
}

/** Reports its text once the typing pauses. It shows what is typed while it has the focus, and otherwise `value`. */
export function SettlingInput({ value = '', onChange, ...input }: Props): ReactNode {
  const [draft, setDraft] = useState<string>();
  const commit = useDebouncedCallback((text: string) => onChange(text.trim()), 200);
  return (
    <TextInput
      type="search"
      {...input}
      value={draft ?? value}
      onChange={({ target }) => {
        setDraft(target.value);
        commit(target.value);
      }}
      onBlur={() => {
        commit.flush();
        setDraft(undefined);
      }}
    />
  );
}
