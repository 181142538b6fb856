import { NumberInput, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api } from '../../api/client.ts';
import { FileField } from '../../forms/FileField.tsx';
import { fieldErrors, Form } from '../../forms/Form.tsx';
import { ShownOnce } from '../../ui/ShownOnce.tsx';

interface Props {
  path: { id: string; object_id: string };
  close: () => void;
}

export function NewSecretForm({ path, close }: Props): ReactNode {
  const form = useForm({ initialValues: { name: '', lifetime_days: 180 } });
  const add = api.useMutation('post', '/api/v1/integrations/{id}/applications/{object_id}/secrets', {
    meta: { inline: true },
  });
  const errors = fieldErrors(add.error);
  if (add.data) return <ShownOnce what="secret" value={add.data.value} close={close} />;
  return (
    <Form
      mutation={add}
      onSubmit={() => add.mutate({ params: { path }, body: form.values })}
      onCancel={close}
      submitLabel="Add secret"
    >
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} error={errors.name} />
      <NumberInput
        label="Lifetime in days"
        min={1}
        max={730}
        hideControls
        {...form.getInputProps('lifetime_days')}
        error={errors.lifetime_days}
      />
    </Form>
  );
}

export function NewCertificateForm({ path, close }: Props): ReactNode {
  const form = useForm({ initialValues: { name: '', certificate: '' } });
  const add = api.useMutation('post', '/api/v1/integrations/{id}/applications/{object_id}/certificates', {
    meta: { inline: true },
    onSuccess: close,
  });
  const errors = fieldErrors(add.error);
  return (
    <Form
      mutation={add}
      onSubmit={() => add.mutate({ params: { path }, body: form.values })}
      onCancel={close}
      submitLabel="Add certificate"
    >
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} error={errors.name} />
      <FileField
        label="Certificate"
        description="PEM or DER. Only the public part goes to Entra."
        required
        error={errors.certificate && 'Choose a file.'}
        onChange={(file) => form.setFieldValue('certificate', file)}
      />
    </Form>
  );
}
