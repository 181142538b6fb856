import { Button } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ComponentProps, useState } from 'react';
import type { Schemas } from '../api/client.ts';
import type { ConnectionFields } from './ConnectionFields.tsx';
import { fieldErrors, type Form } from './Form.tsx';
import { type FormSchema, submitted, type Values } from './json-schema.ts';
import { changesOf } from './settings-draft.ts';

interface Options {
  /** Undefined until a type is chosen. */
  schema: FormSchema | undefined;
  /** The saved settings, in an edit. `save` and `test` then receive the changes to them. */
  stored: Values | undefined;
  save: (settings: Values) => Promise<unknown>;
  /** Without it, the form has no Test button. */
  test: ((settings: Values) => Promise<Schemas['ConnectionCheck']>) | undefined;
  onDone: () => void;
}

interface ConnectionForm {
  formProps: Omit<ComponentProps<typeof Form>, 'submitLabel' | 'children'>;
  fieldsProps: ComponentProps<typeof ConnectionFields>;
  errors: ReturnType<typeof fieldErrors>;
}

/** The settings, Save and Test of the forms for integrations and lease engines. */
export function useConnectionForm({ schema: chosen, stored, save, test, onDone }: Options): ConnectionForm {
  const schema = chosen ?? {};
  const [values, setValues] = useState<Values>(stored ?? {});
  const settings = stored ? changesOf(schema, values, stored) : submitted(schema, values);
  const saving = useMutation({ meta: { inline: true }, onSuccess: onDone, mutationFn: () => save(settings) });
  const testing = useMutation({
    meta: { inline: true, readOnly: true },
    onMutate: saving.reset,
    mutationFn: async () => test?.(settings),
  });
  const error = saving.error ?? testing.error;

  function onChange(next: Values): void {
    setValues(next);
    testing.reset();
  }

  return {
    errors: fieldErrors(error),
    fieldsProps: { schema, values, stored, error, onChange, tested: testing.data },
    formProps: {
      mutation: { error, isPending: saving.isPending },
      onSubmit: () => saving.mutate(),
      onCancel: onDone,
      secondaryAction: test && (
        <Button
          variant="default"
          disabled={!chosen}
          loading={testing.isPending}
          onClick={() => testing.mutate()}
        >
          Test
        </Button>
      ),
    },
  };
}
