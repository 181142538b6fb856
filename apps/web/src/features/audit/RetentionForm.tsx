import { NumberInput, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client.ts';
import { fieldErrors, Form } from '../../forms/Form.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { useCan } from '../sign-in/me.ts';

interface Props {
  onDone: () => void;
}

function DaysForm({ stored, onDone }: Props & { stored: number | null }): ReactNode {
  const [days, setDays] = useState<number | string>(stored ?? '');
  const save = api.useMutation('put', '/api/v1/audit-logs/retention', {
    meta: { inline: true },
    onSuccess: onDone,
  });
  return (
    <Form
      mutation={save}
      onSubmit={() => save.mutate({ body: { days: days === '' ? null : Number(days) } })}
      onCancel={onDone}
      submitLabel="Save"
    >
      <NumberInput
        label="Days to keep events"
        description="At least 30. Leave it empty to keep them forever."
        placeholder="Forever"
        allowDecimal={false}
        allowNegative={false}
        value={days}
        onChange={setDays}
        error={fieldErrors(save.error).days}
      />
      <Text size="sm">
        Older events are deleted permanently, starting 24 hours after you save. Export them first if you need
        a copy.
      </Text>
    </Form>
  );
}

export function RetentionForm({ onDone }: Props): ReactNode {
  const can = useCan();
  const retention = api.useQuery('get', '/api/v1/audit-logs/retention');
  return (
    <Loaded query={retention}>
      {({ days }) =>
        can('audit:manage') ? (
          <DaysForm key={days} stored={days} onDone={onDone} />
        ) : (
          <Text size="sm">
            Events are kept {days ? `for ${days} days` : 'forever'}. An admin can change that.
          </Text>
        )
      }
    </Loaded>
  );
}
