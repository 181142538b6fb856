import { Badge, Button, Group, Select, Stack } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api, client, type Schemas, unwrap } from '../../api/client.ts';
import { Form } from '../../forms/Form.tsx';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { DataTable } from '../../ui/DataTable.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { SearchableTable } from '../../ui/SearchableTable.tsx';
import { Section } from '../../ui/Section.tsx';
import { SMALL } from '../../ui/small-button.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { useDirectory } from './directory.ts';

type Principal = Schemas['ServicePrincipal'];

const PRINCIPALS = '/api/v1/integrations/{id}/service-principals';

function Permissions(path: { id: string; object_id: string }): ReactNode {
  const roles = api.useQuery('get', `${PRINCIPALS}/{object_id}/app-role-assignments`, { params: { path } });
  const grants = api.useQuery('get', `${PRINCIPALS}/{object_id}/oauth2-grants`, { params: { path } });
  const table = { rowKey: ({ id }: { id: string }) => id, empty: 'None.' };
  return (
    <Stack>
      <Section title="Application permissions">
        <Loaded query={roles}>
          {({ data }) => (
            <DataTable
              {...table}
              label="Application permissions"
              rows={data}
              columns={{ API: (role) => role.api, Permission: (role) => role.permission }}
            />
          )}
        </Loaded>
      </Section>
      <Section title="Delegated grants">
        <Loaded query={grants}>
          {({ data }) => (
            <DataTable
              {...table}
              label="Delegated grants"
              rows={data}
              columns={{
                API: (grant) => grant.api,
                Scopes: ({ scopes }) => scopes.join(', '),
                For: ({ person_id }) => person_id ?? 'Everyone',
              }}
            />
          )}
        </Loaded>
      </Section>
    </Stack>
  );
}

function NewPrincipalForm({ existing, close }: { existing: Principal[]; close: () => void }): ReactNode {
  const params = { path: { id: useDirectory().id } };
  const applications =
    api.useQuery('get', '/api/v1/integrations/{id}/applications', { params }).data?.data ?? [];
  const taken = new Set(existing.map(({ client_id }) => client_id));
  const [clientId, setClientId] = useState<string | null>(null);
  const create = api.useMutation('post', PRINCIPALS, { meta: { inline: true }, onSuccess: close });
  return (
    <Form
      mutation={create}
      onSubmit={() => create.mutate({ params, body: { client_id: clientId ?? '' } })}
      onCancel={close}
      submitLabel="Create"
    >
      <Select
        label="App registration"
        description="An application gets tokens and roles only once it has a service principal."
        required
        searchable
        nothingFoundMessage="Every application has one"
        data={applications
          .filter(({ client_id }) => !taken.has(client_id))
          .map(({ client_id, name }) => ({ value: client_id, label: name }))}
        value={clientId}
        onChange={setClientId}
      />
    </Form>
  );
}

function Actions({ object_id, name, enabled, protected_as }: Principal): ReactNode {
  const { id, mayWrite } = useDirectory();
  const params = { path: { id, object_id } };
  const setEnabled = (to: boolean): Promise<unknown> =>
    unwrap(client.PATCH(`${PRINCIPALS}/{object_id}`, { params, body: { enabled: to } }));
  const enable = api.useMutation('patch', `${PRINCIPALS}/{object_id}`);
  return (
    <Group gap="xs" wrap="nowrap">
      <DialogButton {...SMALL} label="Permissions" title={`Permissions of ${name}`} width="xl">
        {() => <Permissions {...params.path} />}
      </DialogButton>
      {mayWrite && !protected_as && (
        <>
          {enabled ? (
            <ConfirmButton
              label="Disable"
              c={undefined}
              title={`Disable ${name}?`}
              action={() => setEnabled(false)}
            >
              The application can no longer get tokens, and users cannot sign in to it.
            </ConfirmButton>
          ) : (
            <Button
              {...SMALL}
              loading={enable.isPending}
              onClick={() => enable.mutate({ params, body: { enabled: true } })}
            >
              Enable
            </Button>
          )}
          <ConfirmButton
            label="Delete"
            title={`Delete the service principal ${name}?`}
            action={() => unwrap(client.DELETE(`${PRINCIPALS}/{object_id}`, { params }))}
          >
            The application stops working in this tenant and loses its consent. Its app registration is not
            deleted.
          </ConfirmButton>
        </>
      )}
    </Group>
  );
}

export function ServicePrincipalsTab(): ReactNode {
  const { id, mayWrite } = useDirectory();
  return (
    <Loaded query={api.useQuery('get', PRINCIPALS, { params: { path: { id } } })}>
      {({ data }) => (
        <SearchableTable
          label="Service principals"
          rows={data}
          rowKey={({ object_id }) => object_id}
          textOf={({ name, client_id }) => `${name} ${client_id}`}
          empty="No service principals."
          action={
            mayWrite && (
              <DialogButton label="New service principal">
                {(close) => <NewPrincipalForm existing={data} close={close} />}
              </DialogButton>
            )
          }
          columns={{
            Name: ({ name, protected_as }) => (
              <Group gap="xs">
                {name}
                {protected_as && <Badge color="gray">protected</Badge>}
              </Group>
            ),
            Type: ({ type }) => (type === 'ManagedIdentity' ? 'Managed identity' : type),
            Status: ({ enabled }) => <StatusBadge status={enabled ? 'active' : 'disabled'} />,
            Actions: (principal) => <Actions {...principal} />,
          }}
        />
      )}
    </Loaded>
  );
}
