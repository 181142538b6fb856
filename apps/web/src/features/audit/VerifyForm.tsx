import { Alert, Divider, Stack, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client.ts';
import { Form } from '../../forms/Form.tsx';
import { Copyable } from '../../ui/Copyable.tsx';
import { Loaded } from '../../ui/Loaded.tsx';

export function VerifyForm(): ReactNode {
  const [checkpoint, setCheckpoint] = useState('');
  const verify = api.useMutation('get', '/api/v1/audit-logs/verify', {
    meta: { inline: true, readOnly: true },
  });
  const current = api.useQuery('get', '/api/v1/audit-logs/checkpoint');
  const result = verify.data;

  return (
    <Stack>
      <Form
        mutation={verify}
        onSubmit={() => verify.mutate({ params: { query: { checkpoint: checkpoint || undefined } } })}
        submitLabel="Check every event"
      >
        <TextInput
          label="An earlier checkpoint"
          description="The hash chain detects edited, removed and reordered events. To also detect removal of the newest events, enter a checkpoint that you saved earlier."
          value={checkpoint}
          onChange={({ target }) => setCheckpoint(target.value)}
          data-autofocus
        />
        {result && (
          <Alert color={result.valid ? 'green' : 'red'}>
            {result.problem ?? `All ${result.events.toLocaleString('en')} events are intact.`} {result.note}
          </Alert>
        )}
      </Form>
      <Divider />
      <Text size="sm">This is the current checkpoint. Save it outside Keyturn's database.</Text>
      <Loaded query={current}>{(newest) => <Copyable value={newest.checkpoint} what="checkpoint" />}</Loaded>
    </Stack>
  );
}
