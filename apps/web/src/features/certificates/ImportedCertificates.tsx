import { Button, Group } from '@mantine/core';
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
import { useProject } from '../projects/current-project.ts';
import { useCan } from '../sign-in/me.ts';
import { findingsAbout, Names, Source } from './cells.tsx';
import { CertificateDownload, EditForm } from './CertificateForms.tsx';
import { DeliveredTo, isExporting } from './delivery.tsx';
import { ImportForm, ReplaceForm } from './ImportForms.tsx';

function Changes({ certificate }: { certificate: Schemas['ImportedCertificate'] }): ReactNode {
  const { id, common_name: name, key_vault } = certificate;
  const params = { path: { id } };
  const refresh = api.useMutation('post', '/api/v1/imported-certificates/{id}/refresh');
  return (
    <>
      {key_vault ? (
        <Button {...SMALL} loading={refresh.isPending} onClick={() => refresh.mutate({ params })}>
          Refresh
        </Button>
      ) : (
        <DialogButton {...SMALL} label="Replace" title={`Replace ${name}`}>
          {(close) => <ReplaceForm {...{ certificate, close }} />}
        </DialogButton>
      )}
      <DialogButton {...SMALL} label="Edit" title={`Delivery of ${name}`}>
        {(close) => <EditForm {...{ certificate, close }} />}
      </DialogButton>
      <ConfirmButton
        label="Delete"
        title={`Delete the imported certificate ${name}?`}
        action={() => unwrap(client.DELETE('/api/v1/imported-certificates/{id}', { params }))}
      >
        Keyturn deletes its copy and stops watching the expiry. The original, and what was delivered, stay as
        they are.
      </ConfirmButton>
    </>
  );
}

export function ImportedCertificates(): ReactNode {
  const { id: project_id, slug: project } = useProject();
  const mayWrite = useCan()('certificates:write', { project_id });
  const query = api.useInfiniteQuery(
    'get',
    '/api/v1/imported-certificates',
    { params: { query: { project } } },
    {
      ...paged,
      refetchInterval: ({ state }) =>
        state.data?.pages.some(({ data }) => data.some(isExporting)) ? 2000 : false,
    },
  );
  const rows = query.data?.pages.flatMap(({ data }) => data) ?? [];
  return (
    <Section
      title="Imported certificates"
      action={
        mayWrite && (
          <DialogButton label="Import a certificate" variant="default">
            {(close) => <ImportForm close={close} />}
          </DialogButton>
        )
      }
    >
      <Findings
        findings={rows.flatMap((row) => findingsAbout(row.common_name, row.key_vault?.finding, row.finding))}
      />
      <PagedTable
        label="Imported certificates"
        query={query}
        rowKey={({ id }) => id}
        empty={
          <EmptyState icon={IconCertificate} title="No imported certificates yet">
            Import a certificate from a PFX or PEM file or from Key Vault, to watch its expiry and deliver it.
          </EmptyState>
        }
        columns={{
          Name: (certificate) => <Names certificate={certificate} />,
          Expires: ({ expires_at }) => <Expiry value={expires_at} />,
          Source: (certificate) => <Source certificate={certificate} />,
          'Delivered to': (certificate) => <DeliveredTo certificate={certificate} />,
          Actions: (certificate) => (
            <Group gap="xs" wrap="nowrap">
              <CertificateDownload certificate={certificate} />
              {mayWrite && <Changes certificate={certificate} />}
            </Group>
          ),
        }}
      />
    </Section>
  );
}
