import { Checkbox, Select, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client.ts';
import { useMe } from '../sign-in/me.ts';

type Permission = Schemas['Permission'];

/** Lists only the roles that the user is allowed to assign. */
export function RoleField({
  value,
  onChange,
}: {
  value: string;
  onChange: (role: string) => void;
}): ReactNode {
  const held = useMe().permissions;
  const roles = api.useQuery('get', '/api/v1/access/roles').data?.data ?? [];
  return (
    <Select
      label="Role"
      required
      allowDeselect={false}
      description={roles.find(({ name }) => name === value)?.description}
      data={roles
        .filter(({ permissions }) => permissions.every((name) => held.includes(name)))
        .map(({ name }) => name)}
      value={value}
      onChange={(role) => onChange(role ?? value)}
    />
  );
}

interface PermissionsProps {
  value: Permission[];
  onChange: (permissions: Permission[]) => void;
  error?: string;
}

export function PermissionsField({ value, onChange, error }: PermissionsProps): ReactNode {
  const held = useMe().permissions;
  const all = api.useQuery('get', '/api/v1/access/permissions').data?.data ?? [];
  return (
    <Checkbox.Group
      label="Permissions"
      value={value}
      onChange={(chosen) => onChange(chosen as Permission[])}
      error={error}
    >
      <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="xs" mt="xs">
        {all
          .filter(({ name }) => held.includes(name))
          .map(({ name, description }) => (
            <Checkbox key={name} value={name} label={name} description={description} />
          ))}
      </SimpleGrid>
    </Checkbox.Group>
  );
}
