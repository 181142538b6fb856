import { Group, NativeSelect, Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { TextLink } from '../../ui/TextLink.tsx';
import { useProject } from '../projects/current-project.ts';
import { useEnvironmentsWith } from '../secrets/environments.ts';
import { type Inputs, useVaults } from './fields.tsx';

export type AnyCertificate = Schemas['Certificate'] | Schemas['ImportedCertificate'];

type Destinations = Pick<AnyCertificate, 'export_to' | 'deliver_to'>;

type DeliveryValues = Record<
  'vault' | 'secret_name' | 'environment' | 'certificate_secret' | 'private_key_secret',
  string
>;

export const deliveryValues = ({ export_to, deliver_to }: Partial<Destinations> = {}): DeliveryValues => ({
  vault: export_to?.integration_id ?? '',
  secret_name: export_to?.secret_name ?? '',
  environment: deliver_to?.environment ?? '',
  certificate_secret: deliver_to?.certificate_secret ?? '',
  private_key_secret: deliver_to?.private_key_secret ?? '',
});

export const hasPrivateKey = (certificate: AnyCertificate): boolean =>
  'authority_id' in certificate ? certificate.key_kind !== null : certificate.has_private_key;

/** Without a key, the field for its secret is hidden, but can still hold what was typed earlier. */
export function destinationsOf(values: DeliveryValues, hasKey = true): Destinations {
  const { vault, secret_name, environment, certificate_secret } = values;
  const private_key_secret = (hasKey && values.private_key_secret) || null;
  return {
    export_to: vault ? { integration_id: vault, secret_name } : null,
    deliver_to: environment ? { environment, certificate_secret, private_key_secret } : null,
  };
}

/** Leaves out what has not changed, because choosing where a key goes needs the permission to read it. */
export function changedDestinations(
  certificate: AnyCertificate,
  values: DeliveryValues,
): Partial<Destinations> {
  const [before, after] = [destinationsOf(deliveryValues(certificate)), destinationsOf(values)];
  const ifChanged = <Name extends keyof Destinations>(name: Name): Destinations[Name] | undefined =>
    JSON.stringify(before[name]) === JSON.stringify(after[name]) ? undefined : after[name];
  return { export_to: ifChanged('export_to'), deliver_to: ifChanged('deliver_to') };
}

export const isExporting = (certificate: AnyCertificate): boolean =>
  certificate.export_to !== null &&
  certificate.exported_version !== certificate.version &&
  !('revoked_at' in certificate && certificate.revoked_at);

export function DeliveryFields({
  getInputProps,
  errors,
  hasKey,
}: Inputs & { errors: Record<string, string>; hasKey: boolean }): ReactNode {
  const [vault, environment] = [getInputProps('vault'), getInputProps('environment')];
  const environments = new Set([...useEnvironmentsWith('secrets:write'), String(environment.value)]);
  environments.delete('');
  return (
    <>
      <Group grow align="flex-start">
        <NativeSelect
          label="Export to"
          data={[{ value: '', label: 'Do not export' }, ...(useVaults() ?? [])]}
          {...vault}
        />
        {Boolean(vault.value) && (
          <TextInput
            label="Name in Key Vault"
            required
            {...getInputProps('secret_name')}
            error={errors['export_to.secret_name']}
          />
        )}
      </Group>
      <NativeSelect
        label="Write to secrets in"
        description="Sync those secrets to Kubernetes or any other target. Everyone who can read the environment can read them."
        data={[{ value: '', label: 'No environment' }, ...environments]}
        {...environment}
      />
      {Boolean(environment.value) && (
        <Group grow align="flex-start">
          <TextInput
            label="Certificate secret"
            placeholder="TLS_CRT"
            required
            {...getInputProps('certificate_secret')}
            error={errors['deliver_to.certificate_secret']}
          />
          {hasKey && (
            <TextInput
              label="Private key secret"
              placeholder="TLS_KEY"
              {...getInputProps('private_key_secret')}
              error={errors['deliver_to.private_key_secret']}
            />
          )}
        </Group>
      )}
    </>
  );
}

export function DeliveredTo({ certificate }: { certificate: AnyCertificate }): ReactNode {
  const { export_to, deliver_to } = certificate;
  const { slug: project } = useProject();
  return (
    <>
      {export_to && (
        <Text size="sm" component="div">
          {export_to.secret_name} in Key Vault {isExporting(certificate) && <StatusBadge status="waiting" />}
        </Text>
      )}
      {deliver_to &&
        [deliver_to.certificate_secret, deliver_to.private_key_secret].map(
          (key) =>
            key && (
              <Text key={key} size="sm">
                <TextLink
                  to="/projects/$project"
                  params={{ project }}
                  search={{ env: deliver_to.environment, key }}
                >
                  {deliver_to.environment}/{key}
                </TextLink>
              </Text>
            ),
        )}
    </>
  );
}
