import { Button, NumberInput, Select, SimpleGrid, Text, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api, client, type Schemas, unwrap } from '../../api/client.ts';
import { ConnectionFields } from '../../forms/ConnectionFields.tsx';
import { fieldErrors, Form } from '../../forms/Form.tsx';
import { submitted, type Values } from '../../forms/json-schema.ts';
import { changesOf } from '../../forms/settings-draft.ts';
import { useEngineTypes, useRealm } from './queries.ts';

const DEFAULTS = { name: '', type: '', default_ttl: '1h', max_ttl: '24h', max_connections: 50 };

/** Sets up any type of engine from its schema, or edits `existing`. */
export function EngineForm({
  existing,
  onDone,
}: {
  existing?: Schemas['Engine'];
  onDone: () => void;
}): ReactNode {
  const org = useRealm();
  const types = useEngineTypes().data?.data ?? [];
  const [form, setForm] = useState<typeof DEFAULTS>(existing ?? DEFAULTS);
  const [values, setValues] = useState<Values>(existing?.settings ?? {});
  const { name, type, default_ttl, max_ttl, max_connections } = form;
  const kind = types.find((candidate) => candidate.type === type);
  const schema = kind?.config_schema ?? {};
  const draft = { type, settings: submitted(schema, values) };
  const limits = { default_ttl, max_ttl, max_connections };

  const save = useMutation({
    meta: { inline: true },
    onSuccess: onDone,
    mutationFn: () =>
      unwrap(
        existing
          ? client.PATCH('/api/v1/realms/{org}/engines/{engine}', {
              params: { path: { org, engine: name } },
              body: { ...limits, settings: changesOf(schema, values, existing.settings) },
            })
          : client.POST('/api/v1/realms/{org}/engines', {
              params: { path: { org } },
              body: { ...draft, ...limits, name },
            }),
      ),
  });
  const test = api.useMutation('post', '/api/v1/realms/{org}/engines/test', {
    meta: { inline: true, readOnly: true },
    onMutate: save.reset,
  });

  function changeSettings(next: Values): void {
    setValues(next);
    test.reset();
  }

  const error = save.error ?? test.error;
  const errors = fieldErrors(error);
  const textField = (field: 'name' | 'default_ttl' | 'max_ttl'): object => ({
    value: form[field],
    error: errors[field],
    onChange: (event: { target: { value: string } }) => setForm({ ...form, [field]: event.target.value }),
  });

  return (
    <Form
      mutation={{ error, isPending: save.isPending }}
      onSubmit={() => save.mutate()}
      onCancel={onDone}
      submitLabel={existing ? 'Save' : 'Add engine'}
      secondaryAction={
        !existing && (
          <Button
            variant="default"
            disabled={!kind}
            loading={test.isPending}
            onClick={() => test.mutate({ params: { path: { org } }, body: draft })}
          >
            Test
          </Button>
        )
      }
    >
      <Select
        label="Type"
        required
        disabled={existing !== undefined}
        description={kind?.description}
        data={types.map(({ type: value, title: label }) => ({ value, label }))}
        value={type || null}
        onChange={(chosen) => {
          setForm({ ...form, type: chosen ?? '' });
          changeSettings({});
        }}
      />
      <TextInput label="Name" required disabled={existing !== undefined} {...textField('name')} />
      <ConnectionFields
        key={type}
        {...{ schema, values, error }}
        stored={existing?.settings}
        tested={test.data}
        onChange={changeSettings}
      >
        {kind?.requirements.map((requirement) => (
          <Text key={requirement.name} size="sm">
            <b>It needs {requirement.name}.</b> {requirement.reason}
          </Text>
        ))}
        <SimpleGrid cols={{ base: 1, xs: 3 }}>
          <TextInput label="Default TTL" required {...textField('default_ttl')} />
          <TextInput label="Maximum TTL" required {...textField('max_ttl')} />
          <NumberInput
            label="Live leases at most"
            required
            hideControls
            value={max_connections}
            error={errors.max_connections}
            onChange={(count) => setForm({ ...form, max_connections: Number(count) })}
          />
        </SimpleGrid>
      </ConnectionFields>
    </Form>
  );
}
