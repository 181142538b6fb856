import { hasCode } from '@keyturn/contracts/codes';
import { Alert, Card, Code, Group, Stack } from '@mantine/core';
import { IconKey, IconShieldLock } from '@tabler/icons-react';
import { useNavigate, useParams } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { api, asProblem, client, type Schemas, unwrap } from '../../api/client.ts';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { DataTable } from '../../ui/DataTable.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Expiry } from '../../ui/Expiry.tsx';
import { Facts } from '../../ui/Facts.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { Section } from '../../ui/Section.tsx';
import { ApplicationForm } from './ApplicationForm.tsx';
import { NewCertificateForm, NewSecretForm } from './CredentialForms.tsx';
import { useDirectory } from './directory.ts';

type Application = Schemas['ManagedApplication'];
type Path = { id: string; object_id: string };

const APPLICATION = '/api/v1/integrations/{id}/applications/{object_id}';
const KINDS = { client_secret: 'Client secret', certificate: 'Certificate' };

function remove(path: Path, { kind, key_id }: Application['credentials'][number]): Promise<unknown> {
  const params = { path: { ...path, key_id } };
  return kind === 'certificate'
    ? unwrap(client.DELETE(`${APPLICATION}/certificates/{key_id}`, { params, body: {} }))
    : unwrap(client.DELETE(`${APPLICATION}/secrets/{key_id}`, { params }));
}

function Credentials({
  application,
  path,
  mayChange,
}: {
  application: Application;
  path: Path;
  mayChange: boolean;
}): ReactNode {
  const actions = (
    <Group gap="xs">
      <DialogButton label="Add a secret" variant="default">
        {(close) => <NewSecretForm path={path} close={close} />}
      </DialogButton>
      <DialogButton label="Add a certificate" variant="default">
        {(close) => <NewCertificateForm path={path} close={close} />}
      </DialogButton>
    </Group>
  );
  return (
    <Section title="Credentials" action={mayChange && actions}>
      <DataTable
        label="Credentials"
        rows={application.credentials}
        rowKey={({ key_id }) => key_id}
        empty={<EmptyState icon={IconKey} title="No secrets or certificates" />}
        columns={{
          Name: ({ name, key_id }) => name || key_id,
          Kind: ({ kind }) => KINDS[kind],
          Expires: ({ expires_at }) => <Expiry value={expires_at} />,
          Actions:
            mayChange &&
            ((credential) => (
              <ConfirmButton
                label="Remove"
                title={`Remove "${credential.name || credential.key_id}" from ${application.name}?`}
                action={() => remove(path, credential)}
              >
                Every client that uses this credential can no longer sign in. You cannot undo this.
              </ConfirmButton>
            )),
        }}
      />
    </Section>
  );
}

export function ApplicationPage(): ReactNode {
  const path = useParams({ from: '/integrations/$id/applications/$object_id' });
  const { mayWrite } = useDirectory();
  const navigate = useNavigate();
  // A new application is not found until it has replicated.
  const retry = (failures: number, error: unknown): boolean =>
    failures < 4 && hasCode(asProblem(error), 'application_not_found');
  const query = api.useQuery('get', APPLICATION, { params: { path } }, { retry });

  async function destroy(): Promise<void> {
    await unwrap(client.DELETE(APPLICATION, { params: { path } }));
    await navigate({ to: '/integrations/$id', params: { id: path.id } });
  }

  return (
    <Loaded query={query}>
      {(application) => {
        const { name, client_id, owners, notes, protected_as } = application;
        const mayChange = mayWrite && !protected_as;
        const actions = (
          <Group gap="xs">
            <DialogButton label="Edit" title={`Edit ${name}`} variant="default">
              {(close) => <ApplicationForm existing={application} close={close} />}
            </DialogButton>
            <ConfirmButton
              label="Delete"
              size="sm"
              title={`Delete the application ${name}?`}
              action={destroy}
            >
              Its service principal is also deleted, and clients can no longer sign in as this application.
              You can restore it in Microsoft Entra ID for 30 days. Its Azure role assignments are not
              removed.
            </ConfirmButton>
          </Group>
        );
        return (
          <Stack gap="xl">
            <Section title={name} description={notes} action={mayChange && actions}>
              <Card>
                <Facts
                  facts={{ 'Client id': <Code>{client_id}</Code>, Owners: owners.join(', ') || 'None' }}
                />
              </Card>
              {protected_as && (
                <Alert color="gray" icon={<IconShieldLock size={18} />}>
                  This is {protected_as}, so it cannot be changed from here.
                </Alert>
              )}
            </Section>
            <Credentials {...{ application, path, mayChange }} />
          </Stack>
        );
      }}
    </Loaded>
  );
}
