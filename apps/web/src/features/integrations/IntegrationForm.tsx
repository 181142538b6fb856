import { Select, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { client, type Schemas, unwrap, validatedByServer } from '../../api/client.ts';
import { ConnectionFields } from '../../forms/ConnectionFields.tsx';
import { Form } from '../../forms/Form.tsx';
import { useConnectionForm } from '../../forms/useConnectionForm.tsx';
import { useCatalog } from './queries.ts';
import { Requirements } from './Requirements.tsx';

/** Sets up any connector's integration from its schema, or edits `existing`. */
export function IntegrationForm({
  project,
  existing,
  suggestedType,
  onDone,
}: {
  project: string;
  existing?: Schemas['Integration'];
  suggestedType?: Schemas['Integration']['type'];
  onDone: () => void;
}): ReactNode {
  const connectors = useCatalog().data?.connectors ?? [];
  const [type, setType] = useState(existing?.type ?? suggestedType ?? null);
  const [name, setName] = useState(existing?.name ?? '');

  const connector = connectors.find((candidate) => candidate.type === type);
  const inProject = { path: { project } };
  const saved = existing && { path: { id: existing.id } };
  // The form follows a schema that is known only at run time, so the server checks its shape.
  const { formProps, fieldsProps, errors } = useConnectionForm({
    schema: connector?.schema,
    stored: existing?.settings,
    onDone,
    save: (settings) =>
      unwrap(
        saved
          ? client.PATCH('/api/v1/integrations/{id}', { params: saved, body: { name, settings } })
          : client.POST('/api/v1/projects/{project}/integrations', {
              params: inProject,
              body: validatedByServer({ type, name, settings }),
            }),
      ),
    test: (settings) =>
      unwrap(
        saved
          ? client.POST('/api/v1/integrations/{id}/test', { params: saved, body: { settings } })
          : client.POST('/api/v1/projects/{project}/integrations/test', {
              params: inProject,
              body: validatedByServer({ type, settings }),
            }),
      ),
  });

  return (
    <Form {...formProps} submitLabel={existing ? 'Save' : 'Add integration'}>
      <Select
        label="Type"
        placeholder="Choose one"
        required
        readOnly={existing !== undefined}
        description={connector?.description}
        data={connectors.map(({ type: value, title: label }) => ({ value, label }))}
        value={type}
        onChange={(chosen) => {
          setType(chosen);
          fieldsProps.onChange({});
        }}
      />
      {type && <Requirements type={type} schema={fieldsProps.schema} values={fieldsProps.values} />}
      <TextInput
        label="Name"
        required
        value={name}
        onChange={(event) => setName(event.target.value)}
        error={errors.name}
      />
      <ConnectionFields key={type} {...fieldsProps} />
    </Form>
  );
}
