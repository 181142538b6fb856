import { Select, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { client, unwrap } from '../../api/client.ts';
import { fieldErrors, Form } from '../../forms/Form.tsx';
import { submitted, type Values } from '../../forms/json-schema.ts';
import { SchemaFields } from '../../forms/SchemaFields.tsx';
import { useProject } from '../projects/current-project.ts';
import { useCatalog } from './queries.ts';

export function NewIntegrationForm({ onDone }: { onDone: () => void }): ReactNode {
  const { slug: project } = useProject();
  const connectors = useCatalog().data?.connectors ?? [];
  const [type, setType] = useState<string | null>(null);
  const [name, setName] = useState('');
  const [values, setValues] = useState<Values>({});
  const connector = connectors.find((candidate) => candidate.type === type);

  const create = useMutation({
    meta: { inline: true },
    onSuccess: onDone,
    mutationFn() {
      // The form follows a schema that is known only at run time, so the server checks its shape.
      const body = { type, name, settings: submitted(connector?.schema ?? {}, values) } as never;
      return unwrap(
        client.POST('/api/v1/projects/{project}/integrations', { params: { path: { project } }, body }),
      );
    },
  });

  return (
    <Form mutation={create} onSubmit={() => create.mutate()} onCancel={onDone} submitLabel="Add integration">
      <Select
        label="Type"
        required
        description={connector?.description}
        data={connectors.map(({ type: value, title: label }) => ({ value, label }))}
        value={type}
        onChange={setType}
      />
      <TextInput
        label="Name"
        required
        value={name}
        onChange={(event) => setName(event.target.value)}
        error={fieldErrors(create.error).name}
      />
      {connector && (
        <SchemaFields
          schema={connector.schema}
          values={values}
          onChange={setValues}
          errors={fieldErrors(create.error, 'settings.')}
        />
      )}
    </Form>
  );
}
