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
        description="Used in URLs and CLI commands. You cannot change it later."
        required
        {...form.getInputProps('slug')}
        error={errors.slug}
      />
      <TextInput
        label="Tenant"
        description="The Microsoft Entra ID tenant's ID, or one of its domains."
        required
        {...form.getInputProps('tenant_id')}
        error={errors.tenant_id}
      />
      <TagsInput
        label="First admins"
        description="Object IDs or app role values that get the admin role, in addition to the app role named admin."
        {...form.getInputProps('first_admins')}
      />
      <Text size="sm" c="dimmed">
        The single sign-on (SSO) app registration must be multi-tenant. After you admit the tenant, send the
        admin-consent link to its administrator.
      </Text>
    </Form>
  );
}
