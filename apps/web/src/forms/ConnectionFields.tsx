import { Alert } from '@mantine/core';
import { IconCircleCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Schemas } from '../api/client.ts';
import { Findings } from '../ui/Findings.tsx';
import { fieldErrors } from './Form.tsx';
import { type FormSchema, type Values, visibleFields } from './json-schema.ts';
import { SchemaFields } from './SchemaFields.tsx';
import { keepsAddress } from './settings-draft.ts';

/** An integration's or an engine's settings, with the outcome of their test beside the fields that it concerns. */
export function ConnectionFields({
  schema,
  values,
  stored,
  onChange,
  error,
  tested,
  children,
}: {
  schema: FormSchema;
  values: Values;
  /** The saved settings, in an edit. */
  stored?: Values;
  onChange: (values: Values) => void;
  error: Parameters<typeof fieldErrors>[0];
  tested?: Schemas['ConnectionCheck'];
  /** Further fields, which come before the outcome. */
  children?: ReactNode;
}): ReactNode {
  const findings = tested?.findings ?? [];
  const shown = new Set<unknown>(visibleFields(schema, values).map(([field]) => field));
  return (
    <>
      <SchemaFields
        {...{ schema, values, findings, onChange }}
        storedCredentials={stored && (keepsAddress(schema, values, stored) ? 'kept' : 'dropped')}
        errors={fieldErrors(error, 'settings.')}
      />
      {children}
      <Findings findings={findings.filter(({ field }) => !shown.has(field))} />
      {tested?.status === 'success' && (
        <Alert color="green" icon={<IconCircleCheck size={18} />} title="The connection works." />
      )}
      <Findings findings={tested?.warnings ?? []} />
    </>
  );
}
