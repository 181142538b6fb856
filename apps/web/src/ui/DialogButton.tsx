import { Button, type ButtonProps, Modal } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';

interface Props extends Omit<ButtonProps, 'children'> {
  label: string;
  title?: string;
  width?: string;
  /** Mounted only while open, so whatever was typed into it is forgotten on closing. */
  children: (close: () => void) => ReactNode;
}

export function DialogButton({ label, title = label, width, children, ...button }: Props): ReactNode {
  const [opened, { open, close }] = useDisclosure();
  return (
    <>
      <Button onClick={open} {...button}>
        {label}
      </Button>
      <Modal opened={opened} onClose={close} title={title} size={width} closeOnClickOutside={false}>
        {children(close)}
      </Modal>
    </>
  );
}
