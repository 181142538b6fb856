import { Badge, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client.ts';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { TextLink } from '../../ui/TextLink.tsx';
import { ApplicationForm } from './ApplicationForm.tsx';
import { ApplicationsTable } from './ApplicationsTable.tsx';
import { useDirectory } from './directory.ts';

export function ApplicationsTab(): ReactNode {
  const { id, mayWrite } = useDirectory();
  return (
    <Loaded
      query={api.useQuery('get', '/api/v1/integrations/{id}/applications', { params: { path: { id } } })}
    >
      {({ data }) => (
        <ApplicationsTable
          rows={data}
          action={
            mayWrite && (
              <DialogButton label="Register an application">
                {(close) => <ApplicationForm close={close} />}
              </DialogButton>
            )
          }
          nameOf={({ object_id, name, protected_as }) => (
            <Group gap="xs">
              <TextLink to="/integrations/$id/applications/$object_id" params={{ id, object_id }}>
                {name}
              </TextLink>
              {protected_as && <Badge color="gray">protected</Badge>}
            </Group>
          )}
        />
      )}
    </Loaded>
  );
}
