import { Badge, Button, Group } from '@mantine/core';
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
import { Time } from '../../ui/Time.tsx';
import { useProject } from '../projects/current-project.ts';
import { useCan } from '../sign-in/me.ts';
import { findingsAbout, Names } from './cells.tsx';
import { CertificateDownload, EditForm, IssueForm } from './CertificateForms.tsx';
import { DeliveredTo, isExporting } from './delivery.tsx';
import { RevokeForm } from './RevokeForms.tsx';

type Certificate = Schemas['Certificate'];

function NextRenewal({
  certificate: { auto_renew, renew_at, revoked_at },
}: {
  certificate: Certificate;
}): ReactNode {
  if (renew_at && (auto_renew || revoked_at)) return <Time value={renew_at} />;
  return revoked_at ? 'Never' : 'Manually';
}

function Actions({ certificate }: { certificate: Certificate }): ReactNode {
  const { id, common_name: name, revoked_at } = certificate;
  const can = useCan();
  const params = { path: { id } };
  const renew = api.useMutation('post', '/api/v1/certificates/{id}/renew');
  const mayIssue = can('certificates:issue', certificate);
  return (
    <Group gap="xs" wrap="nowrap">
      <CertificateDownload certificate={certificate} />
      {mayIssue && !revoked_at && (
        <Button {...SMALL} loading={renew.isPending} onClick={() => renew.mutate({ params })}>
          Renew
        </Button>
      )}
      {can('certificates:write', certificate) && (
        <>
          <DialogButton {...SMALL} label="Edit" title={`Edit ${name}`}>
            {(close) => <EditForm {...{ certificate, close }} />}
          </DialogButton>
          <DialogButton
            {...SMALL}
            label={revoked_at ? 'Replace' : 'Revoke'}
            title={`${revoked_at ? 'Replace' : 'Revoke'} ${name}?`}
          >
            {(close) => <RevokeForm {...{ certificate, close }} />}
          </DialogButton>
          <ConfirmButton
            label="Delete"
            title={`Delete the certificate ${name}?`}
            action={() => unwrap(client.DELETE('/api/v1/certificates/{id}', { params }))}
          >
            Keyturn deletes the private key and stops renewing the certificate.{' '}
            {revoked_at
              ? 'It stays on the revocation list.'
              : 'Copies stay valid until it expires, unless you revoke it first.'}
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
    data.flatMap(({ common_name, finding }) => findingsAbout(common_name, finding)),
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
          Name: (certificate) => <Names certificate={certificate} />,
          Expires: ({ expires_at, revoked_at }) =>
            revoked_at ? <Badge color="red">revoked</Badge> : <Expiry value={expires_at} />,
          Renews: (certificate) => <NextRenewal certificate={certificate} />,
          'Delivered to': (certificate) => <DeliveredTo certificate={certificate} />,
          Actions: (certificate) => <Actions certificate={certificate} />,
        }}
      />
    </Section>
  );
}
