import { TagsInput, Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useMutation } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { client, type Schemas, unwrap } from '../../api/client.ts';
import { fieldErrors, Form } from '../../forms/Form.tsx';
import { useDirectory } from './directory.ts';

export function ApplicationForm({
  existing,
  close,
}: {
  existing?: Schemas['ManagedApplication'];
  close: () => void;
}): ReactNode {
  const { id } = useDirectory();
  const navigate = useNavigate();
  const { name = '', notes = '', redirect_uris = [] } = existing ?? {};
  const form = useForm({ initialValues: { name, notes, redirect_uris } });
  const save = useMutation({
    meta: { inline: true },
    onSuccess: close,
    async mutationFn(body: typeof form.values) {
      if (existing) {
        const path = { id, object_id: existing.object_id };
        return unwrap(
          client.PATCH('/api/v1/integrations/{id}/applications/{object_id}', { params: { path }, body }),
        );
      }
      const { object_id } = await unwrap(
        client.POST('/api/v1/integrations/{id}/applications', { params: { path: { id } }, body }),
      );
      return navigate({ to: '/integrations/$id/applications/$object_id', params: { id, object_id } });
    },
  });

  return (
    <Form
      mutation={save}
      onSubmit={() => save.mutate(form.values)}
      onCancel={close}
      submitLabel={existing ? 'Save' : 'Register'}
    >
      <TextInput
        label="Name"
        required
        data-autofocus
        {...form.getInputProps('name')}
        error={fieldErrors(save.error).name}
      />
      <TagsInput
        label="Redirect addresses"
        description="Redirect URIs are needed only if users sign in to this application."
        {...form.getInputProps('redirect_uris')}
      />
      <Textarea label="Notes" {...form.getInputProps('notes')} error={fieldErrors(save.error).notes} />
    </Form>
  );
}
