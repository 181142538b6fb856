import { Button, Modal, Overlay, Text } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { ImportForm } from './ImportForm.tsx';

const carriesFile = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes('Files') ?? false;

/** Dropping a file anywhere on the page does what the button does. */
export function ImportButton({ environments }: { environments: string[] }): ReactNode {
  const [importing, setImporting] = useState<{ file: File | null }>();
  const [dragging, setDragging] = useState(false);
  const close = (): void => setImporting(undefined);

  useWindowEvent('dragover', (event) => {
    if (!carriesFile(event)) return;
    event.preventDefault();
    setDragging(true);
  });
  useWindowEvent('dragleave', ({ relatedTarget }) => relatedTarget ?? setDragging(false));
  useWindowEvent('drop', (event) => {
    if (!carriesFile(event)) return;
    event.preventDefault();
    setDragging(false);
    setImporting({ file: event.dataTransfer?.files[0] ?? null });
  });

  return (
    <>
      <Button variant="default" onClick={() => setImporting({ file: null })}>
        Import
      </Button>
      {dragging && (
        <Overlay fixed center zIndex={300} backgroundOpacity={0.7} style={{ pointerEvents: 'none' }}>
          <Text c="white" size="xl" fw={600}>
            Drop the file to preview its import
          </Text>
        </Overlay>
      )}
      <Modal
        opened={Boolean(importing)}
        onClose={close}
        title="Import secrets"
        size="lg"
        closeOnClickOutside={false}
      >
        {importing && (
          <ImportForm
            environments={environments}
            file={importing.file}
            onFile={(file) => setImporting({ file })}
            onDone={close}
          />
        )}
      </Modal>
    </>
  );
}
