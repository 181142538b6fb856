import { Group, Select, Text, TextInput } from '@mantine/core';
import { IconUserShield } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { api, client, type Schemas, unwrap } from '../../api/client.ts';
import { fieldErrors, Form } from '../../forms/Form.tsx';
import { type FormSchema, submitted } from '../../forms/json-schema.ts';
import { SchemaFields } from '../../forms/SchemaFields.tsx';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { DataTable } from '../../ui/DataTable.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Section } from '../../ui/Section.tsx';
import { SMALL } from '../../ui/small-button.ts';
import { useCan } from '../sign-in/me.ts';
import { useRealm } from './queries.ts';

type Role = Schemas['EngineRole'];

const WHO: Record<Role['permission'], string> = {
  'leases:create': 'Developers (leases:create)',
  'leases:elevated': 'Operators (leases:elevated)',
  'leases:privileged': 'Admins (leases:privileged)',
};

const NEW_ROLE: Role = { name: '', description: '', permission: 'leases:privileged', definition: {} };

interface FormProps {
  engine: { org: string; engine: string };
  schema: FormSchema;
  existing?: Role;
  onDone: () => void;
}

function RoleForm({ engine, schema, existing, onDone }: FormProps): ReactNode {
  const [role, setRole] = useState(existing ?? NEW_ROLE);
  const { name, ...body } = role;
  const save = api.useMutation('put', '/api/v1/realms/{org}/engines/{engine}/roles/{role}', {
    meta: { inline: true },
    onSuccess: onDone,
  });
  // If a plugin publishes no schema for its roles, send the definition unchanged.
  const definition =
    Object.keys(schema.properties ?? {}).length > 0 ? submitted(schema, role.definition) : role.definition;
  return (
    <Form
      mutation={save}
      onSubmit={() =>
        save.mutate({ params: { path: { ...engine, role: name } }, body: { ...body, definition } })
      }
      onCancel={onDone}
      submitLabel="Save role"
    >
      <TextInput
        label="Name"
        required
        disabled={existing !== undefined}
        value={name}
        error={fieldErrors(save.error).role}
        onChange={(event) => setRole({ ...role, name: event.target.value })}
      />
      <TextInput
        label="Description"
        value={role.description}
        onChange={(event) => setRole({ ...role, description: event.target.value })}
      />
      <SchemaFields
        {...{ schema, engine }}
        values={role.definition}
        onChange={(values) => setRole({ ...role, definition: values })}
        errors={fieldErrors(save.error, 'definition.')}
      />
      <Select
        label="Who may lease it"
        allowDeselect={false}
        data={Object.entries(WHO).map(([value, label]) => ({ value, label }))}
        value={role.permission}
        onChange={(permission) => setRole({ ...role, permission: permission as Role['permission'] })}
      />
    </Form>
  );
}

export function EngineRoles({
  engine: { name, roles },
  kind,
}: {
  engine: Schemas['Engine'];
  kind?: Schemas['EngineType'];
}): ReactNode {
  const can = useCan();
  const form = { engine: { org: useRealm(), engine: name }, schema: kind?.role_schema ?? {} };
  const defines = kind !== undefined && can('engines:write') && can('leases:privileged');
  const remove = (role: Role): Promise<unknown> =>
    unwrap(
      client.DELETE('/api/v1/realms/{org}/engines/{engine}/roles/{role}', {
        params: { path: { ...form.engine, role: role.name } },
      }),
    );
  return (
    <Section
      title="Roles"
      description="A role defines the access that a leased credential gets."
      action={
        defines && (
          <DialogButton label="Add a role" width="lg" {...SMALL}>
            {(close) => <RoleForm {...form} onDone={close} />}
          </DialogButton>
        )
      }
    >
      <DataTable
        label="Roles"
        rows={roles}
        rowKey={(role) => role.name}
        empty={<EmptyState icon={IconUserShield} title="No roles yet. Add one to issue leases" />}
        columns={{
          Role: (role) => (
            <>
              {role.name}
              <Text size="xs" c="dimmed">
                {role.description}
              </Text>
            </>
          ),
          'Who may lease it': ({ permission }) => WHO[permission],
          Actions:
            defines &&
            ((role) => (
              <Group gap={6} wrap="nowrap">
                <DialogButton label="Edit" title={`Edit ${role.name}`} width="lg" {...SMALL}>
                  {(close) => <RoleForm {...form} existing={role} onDone={close} />}
                </DialogButton>
                <ConfirmButton
                  label="Delete"
                  title={`Delete the role ${role.name}?`}
                  action={() => remove(role)}
                >
                  Existing leases of this role stay valid until they expire, but cannot be renewed.
                </ConfirmButton>
              </Group>
            )),
        }}
      />
    </Section>
  );
}
