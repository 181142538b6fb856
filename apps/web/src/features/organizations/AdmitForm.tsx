import { TagsInput, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api } from '../../api/client.ts';
import { fieldErrors, Form } from '../../forms/Form.tsx';

export function AdmitForm({ close }: { close: () => void }): ReactNode {
  const form = useForm({ initialValues: { name: '', slug: '', tenant_id: '', first_admins: [] } });
  const admit = api.useMutation('post', '/api/v1/installation/organizations', {
    meta: { inline: true },
    onSuccess: close,
  });
  const errors = fieldErrors(admit.error);
  return (
    <Form
      mutation={admit}
      onSubmit={() => admit.mutate({ body: form.values })}
      onCancel={close}
      submitLabel="Admit"
    >
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} error={errors.name} />
      <TextInput
        label="Slug"
        description="Used in addresses and commands. It cannot change."
        required
        {...form.getInputProps('slug')}
        error={errors.slug}
      />
      <TextInput
        label="Tenant"
        description="One of its domains, or its id."
        required
        {...form.getInputProps('tenant_id')}
        error={errors.tenant_id}
      />
      <TagsInput
        label="First admins"
        description="Object ids or app role values, beside the app role admin."
        {...form.getInputProps('first_admins')}
      />
      <Text size="sm" c="dimmed">
        The sign-in app must be multi-tenant. Afterwards, send the admin-consent link to the tenant's
        administrator.
      </Text>
    </Form>
  );
}
