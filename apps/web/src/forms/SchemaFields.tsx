import { Checkbox, NumberInput, PasswordInput, Select, TagsInput, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { type FieldSchema, type FormSchema, type Values, visibleFields } from './json-schema.ts';
import { DiscoveryPicker, type InputProps, LookupPicker } from './Pickers.tsx';

interface Props {
  schema: FormSchema;
  values: Values;
  onChange: (values: Values) => void;
  errors: Record<string, string>;
  /** The integration that answers the fields' lookups. */
  integrationId?: string;
}

function PlainField({ field, value, onChange, ...common }: InputProps & { field: FieldSchema }): ReactNode {
  const text = typeof value === 'string' ? value : '';
  if (field.enum)
    return (
      <Select {...common} data={field.enum} value={text || null} onChange={onChange} allowDeselect={false} />
    );
  switch (field.type) {
    case 'boolean':
      return (
        <Checkbox
          {...common}
          required={false}
          checked={value === true}
          onChange={(event) => onChange(event.target.checked)}
        />
      );
    case 'integer':
    case 'number':
      return (
        <NumberInput
          {...common}
          min={field.minimum}
          max={field.maximum}
          value={value as number}
          onChange={onChange}
          hideControls
        />
      );
    case 'array':
      return <TagsInput {...common} value={(value ?? []) as string[]} onChange={onChange} />;
    default: {
      const Input = field.writeOnly ? PasswordInput : TextInput;
      const autoComplete = field.writeOnly ? 'new-password' : 'off';
      return (
        <Input
          {...common}
          autoComplete={autoComplete}
          value={text}
          onChange={(event) => onChange(event.target.value)}
        />
      );
    }
  }
}

/** The fields of a connector's form, made from its JSON Schema. */
export function SchemaFields({ schema, values, onChange, errors, integrationId }: Props): ReactNode {
  return visibleFields(schema, values).map(([name, field]) => {
    const input: InputProps = {
      label: field.title ?? name,
      description: field.description,
      required: schema.required?.includes(name),
      error: errors[name],
      value: values[name] ?? field.default,
      onChange: (value) => onChange({ ...values, [name]: value }),
    };
    const { 'x-lookup': lookup, 'x-discover': discover } = field;
    if (lookup && integrationId) {
      const { [name]: _own, ...form } = values;
      return (
        <LookupPicker
          key={name}
          {...input}
          {...{ lookup, integrationId, form }}
          multiple={field.type === 'array'}
        />
      );
    }
    if (discover) return <DiscoveryPicker key={name} {...input} kind={discover} />;
    return <PlainField key={name} {...input} field={field} />;
  });
}
