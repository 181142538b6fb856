import {
  Checkbox,
  Group,
  NativeSelect,
  NumberInput,
  SegmentedControl,
  TagsInput,
  Text,
  TextInput,
} from '@mantine/core';
import { useForm } from '@mantine/form';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '../../api/client.ts';
import { FileField } from '../../forms/FileField.tsx';
import { fieldErrors, Form } from '../../forms/Form.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { Outcome } from '../../ui/ShownOnce.tsx';
import { SMALL } from '../../ui/small-button.ts';
import { useProject } from '../projects/current-project.ts';
import { useCan } from '../sign-in/me.ts';
import {
  type AnyCertificate,
  changedDestinations,
  DeliveryFields,
  deliveryValues,
  destinationsOf,
  hasPrivateKey,
} from './delivery.tsx';
import { DownloadButton, KEY_KINDS, NEW_KEY } from './fields.tsx';

const AUTO_RENEW = 'Renew it when a third of its lifetime is left';

const pathOf = (
  certificate: AnyCertificate,
): '/api/v1/certificates/{id}' | '/api/v1/imported-certificates/{id}' =>
  'authority_id' in certificate ? '/api/v1/certificates/{id}' : '/api/v1/imported-certificates/{id}';

interface Bundle {
  certificate: string;
  authority_certificate: string;
  private_key: string | null;
}

function Downloads({ name, bundle, close }: { name: string; bundle: Bundle; close: () => void }): ReactNode {
  return (
    <Outcome close={close}>
      <Text size="sm">The certificate for {name} is ready, as PEM.</Text>
      <Group gap="xs">
        <DownloadButton label="Certificate" file={`${name}.crt`} text={bundle.certificate} />
        {bundle.private_key && (
          <DownloadButton label="Private key" file={`${name}.key`} text={bundle.private_key} />
        )}
        {bundle.authority_certificate && (
          <DownloadButton label="Authority" file="ca.crt" text={bundle.authority_certificate} />
        )}
      </Group>
    </Outcome>
  );
}

function PublicDownload({ certificate, label }: { certificate: AnyCertificate; label: string }): ReactNode {
  const chain = 'chain' in certificate ? certificate.chain : '';
  return (
    <DownloadButton
      label={label}
      file={`${certificate.common_name}.crt`}
      text={certificate.certificate + chain}
    />
  );
}

function RevealForm({ certificate, close }: { certificate: AnyCertificate; close: () => void }): ReactNode {
  const { id, common_name } = certificate;
  const reveal = api.useMutation('post', `${pathOf(certificate)}/reveal`, {
    meta: { inline: true, readOnly: true },
  });
  if (reveal.data) return <Downloads name={common_name} bundle={reveal.data} close={close} />;
  return (
    <Form
      mutation={reveal}
      onSubmit={() => reveal.mutate({ params: { path: { id } } })}
      onCancel={close}
      submitLabel="Continue"
    >
      <Text size="sm">The download includes the private key and is recorded in the audit log.</Text>
      <Group>
        <PublicDownload certificate={certificate} label="Download without the key" />
      </Group>
    </Form>
  );
}

export function IssueForm({
  authorities,
  close,
}: {
  authorities: Schemas['Authority'][];
  close: () => void;
}): ReactNode {
  const mayExport = useCan()('certificates:write', { project_id: useProject().id });
  const [origin, setOrigin] = useState('key');
  const form = useForm({
    initialValues: {
      id: authorities[0]?.id ?? '',
      csr: '',
      common_name: '',
      names: [],
      key_kind: NEW_KEY.kind,
      usages: ['server', 'client'] as Schemas['Certificate']['usages'],
      lifetime_days: 90,
      auto_renew: true,
      ...deliveryValues(),
    },
  });
  const issue = api.useMutation('post', '/api/v1/authorities/{id}/certificates', { meta: { inline: true } });
  const errors = fieldErrors(issue.error);
  const hasKey = origin === 'key';

  function submit(): void {
    const { id, csr, common_name, names, key_kind, usages, lifetime_days, auto_renew } = form.values;
    const subject =
      origin === 'csr' ? { csr } : { common_name, key_kind, names: names.length > 0 ? names : undefined };
    issue.mutate({
      params: { path: { id } },
      body: { ...subject, usages, lifetime_days, auto_renew, ...destinationsOf(form.values, hasKey) },
    });
  }

  if (issue.data) return <Downloads name={issue.data.common_name} bundle={issue.data} close={close} />;
  return (
    <Form mutation={issue} onSubmit={submit} onCancel={close} submitLabel="Issue">
      <NativeSelect
        label="Authority"
        data={authorities.map(({ id, name }) => ({ value: id, label: name }))}
        {...form.getInputProps('id')}
      />
      <SegmentedControl
        aria-label="Key source"
        value={origin}
        onChange={setOrigin}
        data={[
          { value: 'key', label: 'Generate a key' },
          { value: 'csr', label: 'Sign a CSR' },
        ]}
      />
      {origin === 'csr' ? (
        <FileField
          label="Signing request"
          description="PEM or DER. Its key and names are used."
          required
          error={errors.csr}
          onChange={(file) => form.setFieldValue('csr', file)}
        />
      ) : (
        <>
          <TextInput
            label="Common name"
            required
            {...form.getInputProps('common_name')}
            error={errors.common_name}
          />
          <TagsInput
            label="DNS names and IP addresses"
            description="By default, the common name."
            {...form.getInputProps('names')}
          />
          <NativeSelect label="Key" data={KEY_KINDS} {...form.getInputProps('key_kind')} />
        </>
      )}
      <Checkbox.Group
        label="Identifies"
        {...form.getInputProps('usages')}
        error={errors.usages && 'Choose at least one.'}
      >
        <Group mt={4}>
          <Checkbox value="server" label="A server" />
          <Checkbox value="client" label="A client" />
        </Group>
      </Checkbox.Group>
      <NumberInput
        label="Lifetime in days"
        min={1}
        hideControls
        {...form.getInputProps('lifetime_days')}
        error={errors.lifetime_days}
      />
      <Checkbox label={AUTO_RENEW} {...form.getInputProps('auto_renew', { type: 'checkbox' })} />
      {mayExport && <DeliveryFields getInputProps={form.getInputProps} errors={errors} hasKey={hasKey} />}
    </Form>
  );
}

export function EditForm({
  certificate,
  close,
}: {
  certificate: AnyCertificate;
  close: () => void;
}): ReactNode {
  const isIssued = 'authority_id' in certificate;
  const form = useForm({
    initialValues: {
      auto_renew: isIssued ? certificate.auto_renew : undefined,
      ...deliveryValues(certificate),
    },
  });
  const save = api.useMutation('patch', pathOf(certificate), { meta: { inline: true }, onSuccess: close });
  const body = { auto_renew: form.values.auto_renew, ...changedDestinations(certificate, form.values) };
  return (
    <Form
      mutation={save}
      onSubmit={() => save.mutate({ params: { path: { id: certificate.id } }, body })}
      onCancel={close}
      submitLabel="Save"
    >
      {isIssued && (
        <Checkbox label={AUTO_RENEW} {...form.getInputProps('auto_renew', { type: 'checkbox' })} />
      )}
      <DeliveryFields
        getInputProps={form.getInputProps}
        errors={fieldErrors(save.error)}
        hasKey={hasPrivateKey(certificate)}
      />
    </Form>
  );
}

export function CertificateDownload({ certificate }: { certificate: AnyCertificate }): ReactNode {
  const name = certificate.common_name;
  return useCan()('certificates:issue', certificate) && hasPrivateKey(certificate) ? (
    <DialogButton {...SMALL} label="Download" title={`Download ${name}`}>
      {(close) => <RevealForm {...{ certificate, close }} />}
    </DialogButton>
  ) : (
    <PublicDownload certificate={certificate} label="Download" />
  );
}
