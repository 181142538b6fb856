import { Autocomplete, Loader, SegmentedControl, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client.ts';
import { externalQuery } from '../../api/query-client.ts';
import { Form } from '../../forms/Form.tsx';
import { Described } from '../../forms/Pickers.tsx';
import { ProblemAlert } from '../../ui/Findings.tsx';
import { RoleField } from './fields.tsx';
import { type Scope, ScopeFields, useMayAssign } from './scope.tsx';

interface Subject {
  value: string;
  label: string;
}

const KINDS = [
  { value: 'group', label: 'Security group' },
  { value: 'app_role', label: 'App role' },
];

/** Searches Microsoft Graph for groups. Without permission to search, the user can paste an object ID. */
function GroupPicker({
  subject,
  onChange,
}: {
  subject: Subject;
  onChange: (subject: Subject) => void;
}): ReactNode {
  const [search] = useDebouncedValue(subject.value, 200);
  const params = { query: { search } };
  const found = api.useQuery(
    'get',
    '/api/v1/access/groups',
    { params },
    { ...externalQuery, placeholderData: keepPreviousData },
  );
  const names = new Map(found.data?.data.map(({ id, name }) => [id, name]));
  return (
    <>
      <Autocomplete
        label="Group"
        description={
          subject.label ? `Object id ${subject.value}` : 'Type the start of its name, or paste its object id.'
        }
        required
        value={subject.label || subject.value}
        onChange={(value) => onChange({ value, label: names.get(value) ?? '' })}
        data={[...names.keys()]}
        filter={({ options }) => options}
        rightSection={found.isFetching && <Loader size="xs" />}
        renderOption={({ option }) => (
          <Described label={names.get(option.value)} description={option.value} />
        )}
      />
      <ProblemAlert error={found.error} />
    </>
  );
}

export function NewMappingForm({ close }: { close: () => void }): ReactNode {
  const [kind, setKind] = useState<'group' | 'app_role'>('group');
  const [subject, setSubject] = useState<Subject>({ value: '', label: '' });
  const [role, setRole] = useState('viewer');
  const mayAssign = useMayAssign();
  const [scope, setScope] = useState<Scope>({});
  const create = api.useMutation('post', '/api/v1/access/mappings', {
    meta: { inline: true },
    onSuccess: close,
  });

  function changeKind(chosen: string): void {
    setKind(chosen as typeof kind);
    setSubject({ value: '', label: '' });
  }

  return (
    <Form
      mutation={create}
      onSubmit={() => create.mutate({ body: { kind, ...subject, role, ...scope } })}
      onCancel={close}
      submitLabel="Create mapping"
    >
      <SegmentedControl aria-label="Map from" data={KINDS} value={kind} onChange={changeKind} />
      {kind === 'group' ? (
        <GroupPicker subject={subject} onChange={setSubject} />
      ) : (
        <TextInput
          label="App role value"
          description="The value of the app role in the single sign-on (SSO) app registration, not its display name."
          required
          value={subject.value}
          onChange={({ target }) => setSubject({ value: target.value, label: '' })}
        />
      )}
      <RoleField value={role} onChange={setRole} />
      <ScopeFields value={scope} onChange={setScope} offers={mayAssign} />
    </Form>
  );
}
