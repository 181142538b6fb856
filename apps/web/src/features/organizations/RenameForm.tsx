import { TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '../../api/client.ts';
import { fieldErrors, Form } from '../../forms/Form.tsx';

export function RenameForm({
  organization,
  close,
}: {
  organization: Schemas['Organization'];
  close: () => void;
}): ReactNode {
  const [name, setName] = useState(organization.name);
  const save = api.useMutation('patch', '/api/v1/installation/organizations/{org}', {
    meta: { inline: true },
    onSuccess: close,
  });
  const submit = (): void => save.mutate({ params: { path: { org: organization.slug } }, body: { name } });
  return (
    <Form mutation={save} onSubmit={submit} onCancel={close} submitLabel="Rename">
      <TextInput
        label="Name"
        required
        data-autofocus
        value={name}
        onChange={({ target }) => setName(target.value)}
        error={fieldErrors(save.error).name}
      />
    </Form>
  );
}
