import { NumberInput, Switch, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconKey } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { client, type Schemas, unwrap } from '../../api/client.ts';
import { fieldErrors, Form } from '../../forms/Form.tsx';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { DataTable } from '../../ui/DataTable.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Section } from '../../ui/Section.tsx';
import { ShownOnce } from '../../ui/ShownOnce.tsx';
import { Time } from '../../ui/Time.tsx';
import { useCan, useMe } from '../sign-in/me.ts';
import { PermissionsField } from './fields.tsx';
import { describeScope, type Scope, ScopeFields } from './scope.tsx';

type Owner = Schemas['AccessExplanation'];

function NewTokenForm({ owner, close }: { owner: Owner; close: () => void }): ReactNode {
  const form = useForm({ initialValues: { name: '', expires_in_days: 90 } });
  const [scope, setScope] = useState<Scope>({});
  const [permissions, setPermissions] = useState<Schemas['Permission'][]>();
  const body = { ...form.values, ...scope, permissions };
  const create = useMutation({
    meta: { inline: true },
    mutationFn: () =>
      unwrap(
        owner.kind === 'person'
          ? client.POST('/api/v1/tokens', { body })
          : client.POST('/api/v1/access/machines/{id}/tokens', { params: { path: { id: owner.id } }, body }),
      ),
  });
  const errors = fieldErrors(create.error);

  if (create.data)
    return (
      <ShownOnce what="token" value={create.data.token} expiresAt={create.data.expires_at} close={close} />
    );
  return (
    <Form mutation={create} onSubmit={() => create.mutate()} onCancel={close} submitLabel="Create token">
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} error={errors.name} />
      <NumberInput
        label="Days until it expires"
        required
        min={1}
        max={366}
        hideControls
        {...form.getInputProps('expires_in_days')}
      />
      <ScopeFields value={scope} onChange={setScope} />
      <Switch
        label="Only some permissions"
        checked={permissions !== undefined}
        onChange={({ target }) => setPermissions(target.checked ? [] : undefined)}
      />
      {permissions && (
        <PermissionsField value={permissions} onChange={setPermissions} error={errors.permissions} />
      )}
    </Form>
  );
}

export function Tokens({ owner }: { owner: Owner }): ReactNode {
  const can = useCan();
  const isOwn = useMe().user.id === owner.id;
  const mayCreate = isOwn ? can('tokens:create') : owner.object_id === null && can('access:write');
  return (
    <Section
      title="API tokens"
      description="A token has its owner's permissions, or a subset of them."
      action={
        mayCreate && (
          <DialogButton label="New token" variant="default" width="lg">
            {(close) => <NewTokenForm owner={owner} close={close} />}
          </DialogButton>
        )
      }
    >
      <DataTable
        label="API tokens"
        rows={owner.tokens}
        rowKey={({ id }) => id}
        empty={<EmptyState icon={IconKey} title="No tokens" />}
        columns={{
          Name: ({ name }) => name,
          Reach: (token) => (
            <>
              {describeScope(token)}
              <Text size="xs" c="dimmed">
                {token.permissions?.join(', ')}
              </Text>
            </>
          ),
          'Last used': ({ last_used_at }) => (last_used_at ? <Time value={last_used_at} /> : 'Never'),
          Expires: ({ expires_at }) => <Time value={expires_at} />,
          Actions:
            (isOwn || can('access:write')) &&
            (({ id, name }) => (
              <ConfirmButton
                label="Revoke"
                title={`Revoke the token ${name}?`}
                action={() => unwrap(client.DELETE('/api/v1/tokens/{id}', { params: { path: { id } } }))}
              >
                Every client that uses this token loses access immediately.
              </ConfirmButton>
            )),
        }}
      />
    </Section>
  );
}
