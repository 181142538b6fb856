import { TagsInput, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../../api/client.ts';
import { fieldErrors, Form } from '../../../forms/Form.tsx';
import { SECRET, type SecretPath } from '../environments.ts';
import { ExpiryInput } from '../ExpiryInput.tsx';

interface Props {
  path: SecretPath;
  secret: Schemas['SecretSummary'];
  onDone: () => void;
}

export function DetailsForm({ path, secret: { description, tags, expires_at }, onDone }: Props): ReactNode {
  const form = useForm({ initialValues: { description, tags, expires_at } });
  const save = api.useMutation('patch', SECRET, { meta: { inline: true }, onSuccess: onDone });
  const errors = fieldErrors(save.error);
  return (
    <Form
      mutation={save}
      onSubmit={() => save.mutate({ params: { path }, body: form.values })}
      onCancel={onDone}
      submitLabel="Save"
    >
      <TextInput
        label="Description"
        data-autofocus
        {...form.getInputProps('description')}
        error={errors.description}
      />
      <TagsInput label="Tags" {...form.getInputProps('tags')} error={errors.tags} />
      <ExpiryInput
        value={form.values.expires_at}
        onChange={(value) => form.setFieldValue('expires_at', value)}
      />
    </Form>
  );
}
