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
  /** Stands beside the submit button. */
  secondaryAction?: ReactNode;
  children: ReactNode;
}

/** The server is the one validator. Its complaint is shown whole, and `fieldErrors` puts it beside each field. */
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

/** The server's complaints about the fields below `prefix`, by field name. */
export function fieldErrors(error: unknown, prefix = ''): Record<string, string> {
  const errors = (error ? asProblem(error).errors : undefined) ?? [];
  return Object.fromEntries(
    errors
      .filter(({ field }) => field.startsWith(prefix))
      .map(({ field, message }) => [field.slice(prefix.length), message]),
  );
}
