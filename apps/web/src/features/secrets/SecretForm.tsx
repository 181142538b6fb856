import { Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api } from '../../api/client.ts';
import { fieldErrors, Form } from '../../forms/Form.tsx';

export function SecretForm({
  project,
  env,
  onDone,
}: {
  project: string;
  env: string;
  onDone: () => void;
}): ReactNode {
  const form = useForm({ initialValues: { key: '', value: '' } });
  const save = api.useMutation('put', '/api/v1/projects/{project}/environments/{env}/secrets/{key}', {
    meta: { inline: true },
    onSuccess: onDone,
  });
  const errors = fieldErrors(save.error);
  const { key, value } = form.values;
  const submit = (): void => save.mutate({ params: { path: { project, env, key } }, body: { value } });

  return (
    <Form mutation={save} onSubmit={submit} onCancel={onDone} submitLabel="Save">
      <TextInput label="Key" required data-autofocus {...form.getInputProps('key')} error={errors.key} />
      <Textarea
        label="Value"
        rows={4}
        spellCheck={false}
        {...form.getInputProps('value')}
        error={errors.value}
      />
    </Form>
  );
}
