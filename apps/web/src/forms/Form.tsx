import { Button, Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { asProblem } from '../api/client.ts';
import { ProblemAlert } from '../ui/Findings.tsx';

interface Props {
  mutation: { error: unknown; isPending: boolean };
  onSubmit: () => void;
  onCancel?: () => void;
  submitLabel: string;
  destructive?: boolean;
  disabled?: boolean;
  /** Shown next to the submit button. */
  secondaryAction?: ReactNode;
  children: ReactNode;
}

/** Only the server validates. The form shows the server's error, and `fieldErrors` maps it to the fields. */
export function Form({
  mutation,
  onSubmit,
  onCancel,
  submitLabel,
  destructive,
  disabled,
  secondaryAction,
  children,
}: Props): ReactNode {
  return (
    <form
      autoComplete="off"
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        onSubmit();
      }}
    >
      <Stack>
        {children}
        <ProblemAlert error={mutation.error} />
        <Group justify="flex-end" gap="xs">
          {onCancel && (
            <Button variant="default" onClick={onCancel}>
              Cancel
            </Button>
          )}
          {secondaryAction}
          <Button
            type="submit"
            disabled={disabled}
            loading={mutation.isPending}
            color={destructive ? 'red.9' : undefined}
          >
            {submitLabel}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

/** Returns the server's validation errors for the fields under `prefix`, by field name. */
export function fieldErrors(error: unknown, prefix = ''): Record<string, string> {
  const errors = (error ? asProblem(error).errors : undefined) ?? [];
  return Object.fromEntries(
    errors
      .filter(({ field }) => field.startsWith(prefix))
      .map(({ field, message }) => [field.slice(prefix.length), message]),
  );
}
