import { TagsInput, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api } from '../../api/client.ts';
import { fieldErrors, Form } from '../../forms/Form.tsx';

const slugOf = (name: string): string =>
  name
    .toLowerCase()
    .match(/[a-z0-9]+/g)
    ?.join('-') ?? '';

export function NewProjectForm({
  onCancel,
  onCreated,
}: {
  onCancel: () => void;
  onCreated: (project: string) => unknown;
}): ReactNode {
  const form = useForm({
    initialValues: { name: '', slug: '', description: '', environments: ['dev', 'staging', 'prod'] },
  });
  const create = api.useMutation('post', '/api/v1/projects', {
    meta: { inline: true },
    onSuccess: ({ slug }) => onCreated(slug),
  });
  const errors = fieldErrors(create.error);
  const body = { ...form.values, slug: form.values.slug || slugOf(form.values.name) };

  return (
    <Form
      mutation={create}
      onSubmit={() => create.mutate({ body })}
      onCancel={onCancel}
      submitLabel="Create project"
    >
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} error={errors.name} />
      <TextInput
        label="Slug"
        description="Used in URLs and CLI commands. You cannot change it later."
        placeholder={body.slug}
        {...form.getInputProps('slug')}
        error={errors.slug}
      />
      <TextInput label="Description" {...form.getInputProps('description')} error={errors.description} />
      <TagsInput label="Environments" {...form.getInputProps('environments')} error={errors.environments} />
    </Form>
  );
}
