import { Code, JsonInput, SegmentedControl, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconPlugConnected } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { api, client, type Schemas, unwrap, validatedByServer } from '../../api/client.ts';
import { fieldErrors, Form } from '../../forms/Form.tsx';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { DataTable } from '../../ui/DataTable.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Section } from '../../ui/Section.tsx';
import { useCan } from '../sign-in/me.ts';

const EXAMPLES = {
  Kubernetes: {
    issuer: 'From: az aks show --query oidcIssuerProfile.issuerUrl',
    subject: 'system:serviceaccount:NAMESPACE:NAME',
  },
  'GitHub Actions': {
    issuer: 'https://token.actions.githubusercontent.com',
    subject: 'repo:OWNER/REPOSITORY:ref:refs/heads/main',
  },
};

/** Invalid JSON is sent unchanged, so that the server returns its validation error. */
function parsed(json: string): { keys: { kty: 'RSA' }[] } | undefined {
  try {
    return json.trim() ? validatedByServer(JSON.parse(json)) : undefined;
  } catch {
    return validatedByServer(json);
  }
}

function NewFederationForm({ id, close }: { id: string; close: () => void }): ReactNode {
  const [example, setExample] = useState<keyof typeof EXAMPLES>('Kubernetes');
  const form = useForm({ initialValues: { issuer: '', subject: '', audience: 'keyturn', jwks: '' } });
  const create = api.useMutation('post', '/api/v1/access/machines/{id}/federations', {
    meta: { inline: true },
    onSuccess: close,
  });
  const errors = fieldErrors(create.error);
  const submit = (): void =>
    create.mutate({ params: { path: { id } }, body: { ...form.values, jwks: parsed(form.values.jwks) } });
  return (
    <Form mutation={create} onSubmit={submit} onCancel={close} submitLabel="Trust workload">
      <SegmentedControl
        aria-label="Show examples for"
        data={Object.keys(EXAMPLES)}
        value={example}
        onChange={(name) => setExample(name as typeof example)}
      />
      <TextInput
        label="Issuer"
        required
        description={EXAMPLES[example].issuer}
        {...form.getInputProps('issuer')}
        error={errors.issuer}
      />
      <TextInput
        label="Subject"
        required
        description={EXAMPLES[example].subject}
        {...form.getInputProps('subject')}
        error={errors.subject}
      />
      <TextInput label="Audience" required {...form.getInputProps('audience')} error={errors.audience} />
      <JsonInput
        label="Public keys"
        description="Needed only if Keyturn cannot reach the issuer. From: kubectl get --raw /openid/v1/jwks"
        {...form.getInputProps('jwks')}
        error={errors.jwks}
      />
    </Form>
  );
}

export function Federations({ machine }: { machine: Schemas['AccessExplanation'] }): ReactNode {
  const mayChange = useCan()('access:write');
  return (
    <Section
      title="Secretless login"
      description="Workload identity federation: a workload whose OIDC token has exactly this issuer, subject and audience signs in as this machine identity."
      action={
        mayChange && (
          <DialogButton label="Trust a workload" variant="default" width="lg">
            {(close) => <NewFederationForm id={machine.id} close={close} />}
          </DialogButton>
        )
      }
    >
      <DataTable
        label="Trusted workloads"
        rows={machine.federations}
        rowKey={({ id }) => id}
        empty={<EmptyState icon={IconPlugConnected} title="No trusted workloads" />}
        columns={{
          Subject: ({ subject }) => <Code>{subject}</Code>,
          Issuer: ({ issuer }) => issuer,
          Audience: ({ audience }) => audience,
          Actions:
            mayChange &&
            (({ id, subject }) => (
              <ConfirmButton
                label="Remove"
                title={`Stop trusting ${subject}?`}
                action={() =>
                  unwrap(client.DELETE('/api/v1/access/federations/{id}', { params: { path: { id } } }))
                }
              >
                Tokens that were already issued to this workload also stop working.
              </ConfirmButton>
            )),
        }}
      />
    </Section>
  );
}
