import { Button, Select, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { client, type Schemas, unwrap, validatedByServer } from '../../api/client.ts';
import { ConnectionFields } from '../../forms/ConnectionFields.tsx';
import { fieldErrors, Form } from '../../forms/Form.tsx';
import { submitted, type Values } from '../../forms/json-schema.ts';
import { changesOf } from '../../forms/settings-draft.ts';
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
  const [values, setValues] = useState<Values>(existing?.settings ?? {});
  const connector = connectors.find((candidate) => candidate.type === type);
  const schema = connector?.schema ?? {};

  // The form follows a schema that is known only at run time, so the server checks its shape.
  const draft = { type, settings: submitted(schema, values) };
  const inProject = { params: { path: { project } } };
  const edit = existing && {
    params: { path: { id: existing.id } },
    body: { settings: changesOf(schema, values, existing.settings) },
  };
  const save = useMutation({
    meta: { inline: true },
    onSuccess: onDone,
    mutationFn: () =>
      unwrap(
        edit
          ? client.PATCH('/api/v1/integrations/{id}', { ...edit, body: { ...edit.body, name } })
          : client.POST('/api/v1/projects/{project}/integrations', {
              ...inProject,
              body: validatedByServer({ ...draft, name }),
            }),
      ),
  });
  const test = useMutation({
    meta: { inline: true, readOnly: true },
    onMutate: save.reset,
    mutationFn: () =>
      unwrap(
        edit
          ? client.POST('/api/v1/integrations/{id}/test', edit)
          : client.POST('/api/v1/projects/{project}/integrations/test', {
              ...inProject,
              body: validatedByServer(draft),
            }),
      ),
  });

  function change(next: Values): void {
    setValues(next);
    test.reset();
  }

  const error = save.error ?? test.error;

  return (
    <Form
      mutation={{ error, isPending: save.isPending }}
      onSubmit={() => save.mutate()}
      onCancel={onDone}
      submitLabel={existing ? 'Save' : 'Add integration'}
      secondaryAction={
        <Button
          variant="default"
          disabled={!connector}
          loading={test.isPending}
          onClick={() => test.mutate()}
        >
          Test
        </Button>
      }
    >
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
          change({});
        }}
      />
      {type && <Requirements {...{ type, schema, values }} />}
      <TextInput
        label="Name"
        required
        value={name}
        onChange={(event) => setName(event.target.value)}
        error={fieldErrors(error).name}
      />
      <ConnectionFields
        key={type}
        {...{ schema, values, error }}
        stored={existing?.settings}
        tested={test.data}
        onChange={change}
      />
    </Form>
  );
}
