import { type ButtonProps, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Form } from '../forms/Form.tsx';
import { DialogButton } from './DialogButton.tsx';
import { SMALL } from './small-button.ts';

interface Props extends Omit<ButtonProps, 'children'> {
  label: string;
  /** Names what is about to be destroyed. */
  title: string;
  /** Explains the consequences. */
  children: ReactNode;
  action: () => Promise<unknown>;
}

function Confirmation({
  label,
  children,
  action,
  close,
}: Omit<Props, 'title'> & { close: () => void }): ReactNode {
  const mutation = useMutation({ mutationFn: action, onSuccess: close, meta: { inline: true } });
  return (
    <Form
      mutation={mutation}
      onSubmit={() => mutation.mutate()}
      submitLabel={label}
      onCancel={close}
      destructive
    >
      <Text component="div" size="sm">
        {children}
      </Text>
    </Form>
  );
}

export function ConfirmButton({ children, action, ...button }: Props): ReactNode {
  return (
    <DialogButton {...SMALL} c="var(--mantine-color-error)" {...button}>
      {(close) => (
        <Confirmation label={button.label} action={action} close={close}>
          {children}
        </Confirmation>
      )}
    </DialogButton>
  );
}
