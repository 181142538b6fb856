import { Select } from '@mantine/core';
import { IconShieldOff } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { api, client, type Schemas, unwrap } from '../../api/client.ts';
import { Form } from '../../forms/Form.tsx';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { DataTable } from '../../ui/DataTable.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Section } from '../../ui/Section.tsx';
import { Time } from '../../ui/Time.tsx';
import { useMe } from '../sign-in/me.ts';
import { RoleField } from './fields.tsx';
import { describeMapping } from './mapping-names.ts';
import { describeScope, type Scope, ScopeFields, useMayAssign } from './scope.tsx';

type Principal = Pick<Schemas['Principal'], 'id' | 'name'>;

const LIFETIMES = [
  { value: '1', label: 'In an hour' },
  { value: '8', label: 'In 8 hours' },
  { value: '168', label: 'In a week' },
  { value: '720', label: 'In 30 days' },
  { value: '2160', label: 'In 90 days' },
];

const hoursFromNow = (hours: string): string =>
  new Date(Date.now() + Number(hours) * 3_600_000).toISOString();

function AssignForm({ principal, close }: { principal: Principal; close: () => void }): ReactNode {
  const [role, setRole] = useState('viewer');
  const mayAssign = useMayAssign();
  const [scope, setScope] = useState<Scope>({});
  const [hours, setHours] = useState<string | null>(null);
  const assign = api.useMutation('post', '/api/v1/access/assignments', {
    meta: { inline: true },
    onSuccess: close,
  });
  const submit = (): void =>
    assign.mutate({
      body: {
        principal_id: principal.id,
        role,
        ...scope,
        expires_at: hours ? hoursFromNow(hours) : undefined,
      },
    });
  return (
    <Form mutation={assign} onSubmit={submit} onCancel={close} submitLabel="Assign">
      <RoleField value={role} onChange={setRole} />
      <ScopeFields value={scope} onChange={setScope} offers={mayAssign} />
      <Select
        label="Expires"
        placeholder="Never"
        clearable
        data={LIFETIMES}
        value={hours}
        onChange={setHours}
      />
    </Form>
  );
}

export function AssignButton({ principal, size }: { principal: Principal; size?: string }): ReactNode {
  if (!useMe().permissions.includes('access:write')) return null;
  return (
    <DialogButton
      label="Assign a role"
      title={`Assign a role to ${principal.name}`}
      variant="default"
      size={size}
    >
      {(close) => <AssignForm principal={principal} close={close} />}
    </DialogButton>
  );
}

export function HeldRoles({ access }: { access: Schemas['AccessExplanation'] }): ReactNode {
  const mayChange = useMe().permissions.includes('access:write');
  const mayAssign = useMayAssign();
  const sourceOf = ({ id }: Schemas['HeldRole']): string => {
    const mapping = access.mappings.find((candidate) => candidate.id === id);
    return mapping ? describeMapping(mapping) : 'Assigned in Keyturn';
  };
  return (
    <Section title="Roles" action={<AssignButton principal={access} />}>
      <DataTable
        label="Roles"
        rows={access.roles}
        rowKey={({ id }) => id}
        empty={<EmptyState icon={IconShieldOff} title="No role" />}
        columns={{
          Role: ({ role }) => role,
          Where: describeScope,
          Because: sourceOf,
          Expires: ({ expires_at }) => (expires_at ? <Time value={expires_at} /> : 'Never'),
          Actions:
            mayChange &&
            (({ id, role, source, ...scope }) =>
              source === 'assignment' &&
              mayAssign(scope) && (
                <ConfirmButton
                  label="Remove"
                  title={`Remove the role ${role} from ${access.name}?`}
                  action={() =>
                    unwrap(client.DELETE('/api/v1/access/assignments/{id}', { params: { path: { id } } }))
                  }
                >
                  Their sessions and tokens lose this role immediately.
                </ConfirmButton>
              )),
        }}
      />
    </Section>
  );
}
