import { NumberInput, Select, SimpleGrid, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { client, type Schemas, unwrap } from '../../api/client.ts';
import { ConnectionFields } from '../../forms/ConnectionFields.tsx';
import { Form } from '../../forms/Form.tsx';
import { useConnectionForm } from '../../forms/useConnectionForm.tsx';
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

  const { name, type, default_ttl, max_ttl, max_connections } = form;
  const kind = types.find((candidate) => candidate.type === type);
  const limits = { default_ttl, max_ttl, max_connections };
  const params = { path: { org } };
  const { formProps, fieldsProps, errors } = useConnectionForm({
    schema: kind?.config_schema,
    stored: existing?.settings,
    onDone,
    save: (settings) =>
      unwrap(
        existing
          ? client.PATCH('/api/v1/realms/{org}/engines/{engine}', {
              params: { path: { org, engine: name } },
              body: { ...limits, settings },
            })
          : client.POST('/api/v1/realms/{org}/engines', {
              params,
              body: { ...limits, type, name, settings },
            }),
      ),
    // The API cannot test an unsaved edit of an engine.
    test: existing
      ? undefined
      : (settings) =>
          unwrap(client.POST('/api/v1/realms/{org}/engines/test', { params, body: { type, settings } })),
  });
  const textField = (field: 'name' | 'default_ttl' | 'max_ttl'): object => ({
    value: form[field],
    error: errors[field],
    onChange: (event: { target: { value: string } }) => setForm({ ...form, [field]: event.target.value }),
  });

  return (
    <Form {...formProps} submitLabel={existing ? 'Save' : 'Add engine'}>
      <Select
        label="Type"
        required
        disabled={existing !== undefined}
        description={kind?.description}
        data={types.map(({ type: value, title: label }) => ({ value, label }))}
        value={type || null}
        onChange={(chosen) => {
          setForm({ ...form, type: chosen ?? '' });
          fieldsProps.onChange({});
        }}
      />
      <TextInput label="Name" required disabled={existing !== undefined} {...textField('name')} />
      <ConnectionFields key={type} {...fieldsProps}>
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
