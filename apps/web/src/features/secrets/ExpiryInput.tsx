import { TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';

export function ExpiryInput({
  value,
  onChange,
}: {
  value: string | null;
  onChange: (value: string | null) => void;
}): ReactNode {
  const [initial] = useState(value?.slice(0, 10));
  return (
    <TextInput
      type="date"
      label="Expires"
      description="Only a reminder. The secret can still be read after this date."
      max="9999-12-31"
      defaultValue={initial}
      onChange={({ target }) => onChange(target.valueAsDate?.toISOString() ?? null)}
    />
  );
}
