import { Badge, Card, Code, Group, SimpleGrid, Stack, Text, TextInput, Title } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, client, type Schemas, unwrap } from '../../api/client.ts';
import { fieldErrors, Form } from '../../forms/Form.tsx';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { Section } from '../../ui/Section.tsx';
import { SMALL } from '../../ui/small-button.ts';
import { useCan } from '../sign-in/me.ts';
import { PermissionsField } from './fields.tsx';

type Role = Schemas['Role'];

function RoleForm({ existing, close }: { existing?: Role; close: () => void }): ReactNode {
  const form = useForm<Omit<Role, 'built_in'>>({
    initialValues: existing ?? { name: '', description: '', permissions: [] },
  });
  const { name, description, permissions } = form.values;
  const save = useMutation({
    meta: { inline: true },
    onSuccess: close,
    mutationFn: () =>
      unwrap(
        existing
          ? client.PUT('/api/v1/access/roles/{role}', {
              params: { path: { role: name } },
              body: { description, permissions },
            })
          : client.POST('/api/v1/access/roles', { body: { name, description, permissions } }),
      ),
  });
  const errors = fieldErrors(save.error);
  return (
    <Form mutation={save} onSubmit={() => save.mutate()} onCancel={close} submitLabel="Save role">
      {!existing && (
        <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} error={errors.name} />
      )}
      <TextInput label="Description" {...form.getInputProps('description')} error={errors.description} />
      <PermissionsField
        value={permissions}
        onChange={(chosen) => form.setFieldValue('permissions', chosen)}
        error={errors.permissions}
      />
    </Form>
  );
}

function RoleCard({ role, mayChange }: { role: Role; mayChange: boolean }): ReactNode {
  const { name, description, permissions, built_in } = role;
  return (
    <Card>
      <Stack gap="xs">
        <Group gap="xs">
          <Title order={3} mr="auto">
            {name}
          </Title>
          {built_in && <Badge color="gray">Built in</Badge>}
          {!built_in && mayChange && (
            <>
              <DialogButton label="Edit" title={`Edit ${name}`} {...SMALL} width="xl">
                {(close) => <RoleForm existing={role} close={close} />}
              </DialogButton>
              <ConfirmButton
                label="Delete"
                title={`Delete the role ${name}?`}
                action={() =>
                  unwrap(client.DELETE('/api/v1/access/roles/{role}', { params: { path: { role: name } } }))
                }
              >
                You can delete a role only if no role assignment or mapping uses it.
              </ConfirmButton>
            </>
          )}
        </Group>
        <Text size="sm" c="dimmed">
          {description}
        </Text>
        <Group gap={4}>
          {permissions.toSorted().map((permission) => (
            <Code key={permission}>{permission}</Code>
          ))}
        </Group>
      </Stack>
    </Card>
  );
}

export function RolesTab(): ReactNode {
  const mayChange = useCan()('access:write');
  const roles = api.useQuery('get', '/api/v1/access/roles');
  return (
    <Section
      title="Sets of permissions"
      description="You can assign a role on the organization, a project or an environment."
      action={
        mayChange && (
          <DialogButton label="New role" width="xl">
            {(close) => <RoleForm close={close} />}
          </DialogButton>
        )
      }
    >
      <Loaded query={roles}>
        {({ data }) => (
          <SimpleGrid cols={{ base: 1, md: 2 }}>
            {data.map((role) => (
              <RoleCard key={role.name} role={role} mayChange={mayChange} />
            ))}
          </SimpleGrid>
        )}
      </Loaded>
    </Section>
  );
}
