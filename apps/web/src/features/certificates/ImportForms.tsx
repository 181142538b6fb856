import { Checkbox, NativeSelect, PasswordInput, SegmentedControl, Select, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { type ReactNode, useState } from 'react';
import { api, asProblem, type Schemas } from '../../api/client.ts';
import { externalQuery } from '../../api/query-client.ts';
import { FileField } from '../../forms/FileField.tsx';
import { fieldErrors, Form } from '../../forms/Form.tsx';
import { ProblemAlert } from '../../ui/Findings.tsx';
import { useProject } from '../projects/current-project.ts';
import { DeliveryFields, deliveryValues, destinationsOf } from './delivery.tsx';
import { type Inputs, useVaults } from './fields.tsx';

const NO_FILES = { file: '', key_file: '', chain_file: '', password: '' };

const filesOf = ({
  file,
  key_file,
  chain_file,
  password,
}: typeof NO_FILES): Partial<typeof NO_FILES> & { file: string } => ({
  file,
  key_file: key_file || undefined,
  chain_file: chain_file || undefined,
  password,
});

function FileFields({ getInputProps, errors }: Inputs & { errors: Record<string, string> }): ReactNode {
  const take = (name: string): ((file: string) => void) =>
    getInputProps(name).onChange as (file: string) => void;
  return (
    <>
      <FileField
        label="Certificate file"
        description="PFX, PEM or DER. It may include the chain and the private key."
        required
        error={errors.file && 'Choose a file.'}
        onChange={take('file')}
      />
      <FileField
        label="Private key file"
        placeholder="Only if it is a separate file"
        onChange={take('key_file')}
      />
      <FileField
        label="Chain file"
        placeholder="Only if it is a separate file"
        onChange={take('chain_file')}
      />
      <PasswordInput
        label="Password"
        description="For a PFX file or an encrypted key. It is not stored."
        autoComplete="new-password"
        {...getInputProps('password')}
      />
    </>
  );
}

function VaultCertificateFields({ getInputProps }: Inputs): ReactNode {
  const [vault, name] = [getInputProps('integration_id'), getInputProps('name')];
  const certificates = api.useQuery(
    'get',
    '/api/v1/integrations/{id}/certificates',
    { params: { path: { id: String(vault.value) } } },
    externalQuery,
  );
  return (
    <>
      <NativeSelect label="Key Vault" data={useVaults()} {...vault} />
      <Select
        label="Certificate"
        description="Keyturn checks every hour for a new version."
        required
        searchable
        nothingFoundMessage={certificates.isPending ? 'Loading…' : 'No certificate found'}
        data={certificates.data?.data.map((one) => ({
          value: one.name,
          label: one.name,
          disabled: !one.enabled,
        }))}
        {...name}
      />
      <ProblemAlert error={certificates.error} />
      <Checkbox
        label="Include the private key"
        description="The key must be exportable, and your own Azure permissions must allow reading it."
        {...getInputProps('with_private_key', { type: 'checkbox' })}
      />
    </>
  );
}

export function ImportForm({ close }: { close: () => void }): ReactNode {
  const { slug: project } = useProject();
  const vaults = useVaults() ?? [];
  const [origin, setOrigin] = useState('file');
  const form = useForm({
    initialValues: {
      ...NO_FILES,
      integration_id: vaults[0]?.value ?? '',
      name: '',
      with_private_key: false,
      ...deliveryValues(),
    },
  });
  const run = api.useMutation('post', '/api/v1/projects/{project}/imported-certificates', {
    meta: { inline: true },
    onSuccess: close,
  });
  const errors = fieldErrors(run.error);
  const { integration_id, name, with_private_key } = form.values;
  const hasKey = origin === 'file' || with_private_key;
  const body = {
    ...(origin === 'file' ? filesOf(form.values) : { key_vault: { integration_id, name, with_private_key } }),
    ...destinationsOf(form.values, hasKey),
  };

  function chooseOrigin(chosen: string): void {
    // The file inputs come back empty.
    form.setValues(NO_FILES);
    setOrigin(chosen);
  }

  return (
    <Form
      mutation={run}
      onSubmit={() => run.mutate({ params: { path: { project } }, body })}
      onCancel={close}
      submitLabel="Import"
    >
      <SegmentedControl
        aria-label="Source"
        value={origin}
        onChange={chooseOrigin}
        data={[
          { value: 'file', label: 'From a file' },
          { value: 'vault', label: 'From Key Vault', disabled: vaults.length === 0 },
        ]}
      />
      {origin === 'file' ? (
        <FileFields getInputProps={form.getInputProps} errors={errors} />
      ) : (
        <VaultCertificateFields getInputProps={form.getInputProps} />
      )}
      <DeliveryFields getInputProps={form.getInputProps} errors={errors} hasKey={hasKey} />
    </Form>
  );
}

export function ReplaceForm({
  certificate: { id },
  close,
}: {
  certificate: Schemas['ImportedCertificate'];
  close: () => void;
}): ReactNode {
  const form = useForm({ initialValues: { ...NO_FILES, force: false } });
  const replace = api.useMutation('post', '/api/v1/imported-certificates/{id}/replace', {
    meta: { inline: true },
    onSuccess: close,
  });
  const { force } = form.values;
  const isDoubted = replace.error !== null && asProblem(replace.error).code === 'certificate_not_successor';
  return (
    <Form
      mutation={replace}
      onSubmit={() => replace.mutate({ params: { path: { id } }, body: { ...filesOf(form.values), force } })}
      onCancel={close}
      submitLabel="Replace"
    >
      <Text size="sm">
        The new certificate is delivered to the same places. If its key has not changed, you can leave the key
        out.
      </Text>
      <FileFields getInputProps={form.getInputProps} errors={fieldErrors(replace.error)} />
      {(isDoubted || force) && (
        <Checkbox
          label="Use this file anyway (force)"
          {...form.getInputProps('force', { type: 'checkbox' })}
        />
      )}
    </Form>
  );
}
