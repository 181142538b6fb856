import { Button, Group, Text } from '@mantine/core';
import { IconCertificate } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, client, paged, type Schemas, unwrap } from '../../api/client.ts';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { PagedTable } from '../../ui/DataTable.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Expiry } from '../../ui/Expiry.tsx';
import { Findings } from '../../ui/Findings.tsx';
import { Section } from '../../ui/Section.tsx';
import { SMALL } from '../../ui/small-button.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { Time } from '../../ui/Time.tsx';
import { useProject } from '../projects/current-project.ts';
import { useCan } from '../sign-in/me.ts';
import { EditForm, IssueForm, RevealForm } from './CertificateForms.tsx';
import { DownloadButton } from './fields.tsx';

type Certificate = Schemas['Certificate'];

const isExporting = ({ export_to, exported_version, version }: Certificate): boolean =>
  export_to !== null && exported_version !== version;

function Actions({ certificate }: { certificate: Certificate }): ReactNode {
  const { id, common_name: name, key_kind } = certificate;
  const can = useCan();
  const params = { path: { id } };
  const renew = api.useMutation('post', '/api/v1/certificates/{id}/renew');
  const mayIssue = can('certificates:issue', certificate);
  return (
    <Group gap="xs" wrap="nowrap">
      {key_kind && mayIssue ? (
        <DialogButton {...SMALL} label="Download" title={`Download ${name}`}>
          {(close) => <RevealForm {...{ certificate, close }} />}
        </DialogButton>
      ) : (
        <DownloadButton label="Download" file={`${name}.crt`} text={certificate.certificate} />
      )}
      {mayIssue && (
        <Button {...SMALL} loading={renew.isPending} onClick={() => renew.mutate({ params })}>
          Renew
        </Button>
      )}
      {can('certificates:write', certificate) && (
        <>
          <DialogButton {...SMALL} label="Edit" title={`Edit ${name}`}>
            {(close) => <EditForm {...{ certificate, close }} />}
          </DialogButton>
          <ConfirmButton
            label="Delete"
            title={`Delete the certificate ${name}?`}
            action={() => unwrap(client.DELETE('/api/v1/certificates/{id}', { params }))}
          >
            Keyturn deletes the private key and stops renewing the certificate. The certificate is not
            revoked: copies stay valid until it expires.
          </ConfirmButton>
        </>
      )}
    </Group>
  );
}

export function Certificates({ authorities }: { authorities: Schemas['Authority'][] }): ReactNode {
  const { id: project_id, slug: project } = useProject();
  const query = api.useInfiniteQuery(
    'get',
    '/api/v1/projects/{project}/certificates',
    { params: { path: { project } } },
    {
      ...paged,
      refetchInterval: ({ state }) =>
        state.data?.pages.some(({ data }) => data.some(isExporting)) ? 2000 : false,
    },
  );
  const active = authorities.filter(({ status }) => status === 'active');
  const mayIssue = useCan()('certificates:issue', { project_id }) && active.length > 0;
  const findings = (query.data?.pages ?? []).flatMap(({ data }) =>
    data.flatMap(({ common_name, finding }) =>
      finding ? { ...finding, message: `${common_name}: ${finding.message}` } : [],
    ),
  );

  return (
    <Section
      title="Certificates"
      action={
        mayIssue && (
          <DialogButton label="Issue a certificate">
            {(close) => <IssueForm authorities={active} close={close} />}
          </DialogButton>
        )
      }
    >
      <Findings findings={findings} />
      <PagedTable
        label="Certificates"
        query={query}
        rowKey={({ id }) => id}
        empty={<EmptyState icon={IconCertificate} title="No certificates yet" />}
        columns={{
          Name: ({ common_name, names }) => (
            <>
              {common_name}
              <Text size="xs" c="dimmed">
                {names.filter((name) => name !== common_name).join(', ')}
              </Text>
            </>
          ),
          Expires: ({ expires_at }) => <Expiry value={expires_at} />,
          Renews: ({ auto_renew, renew_at }) =>
            auto_renew && renew_at ? <Time value={renew_at} /> : 'Manually',
          'Name in Key Vault': (certificate) =>
            isExporting(certificate) ? <StatusBadge status="waiting" /> : certificate.export_to?.secret_name,
          Actions: (certificate) => <Actions certificate={certificate} />,
        }}
      />
    </Section>
  );
}
