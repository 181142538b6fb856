import { Badge, Stack, Text } from '@mantine/core';
import { IconArrowsRightLeft } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, client, unwrap } from '../../api/client.ts';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { DataTable } from '../../ui/DataTable.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Findings } from '../../ui/Findings.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { Section } from '../../ui/Section.tsx';
import { useMe } from '../sign-in/me.ts';
import { describeMapping } from './mapping-names.ts';
import { NewMappingForm } from './NewMappingForm.tsx';
import { describeScope, useMayAssign } from './scope.tsx';

export function MappingsTab(): ReactNode {
  const mayChange = useMe().permissions.includes('access:write');
  const mayAssign = useMayAssign();
  const mappings = api.useQuery('get', '/api/v1/access/mappings');
  return (
    <Section
      title="From Entra to roles"
      description="A mapping gives a role to everyone who has an app role or is in a group in Microsoft Entra ID. Nested groups count."
      action={
        mayChange && (
          <DialogButton label="New mapping">{(close) => <NewMappingForm close={close} />}</DialogButton>
        )
      }
    >
      <Loaded query={mappings}>
        {({ data }) => (
          <Stack>
            <Findings findings={data.flatMap(({ findings }) => findings)} />
            <DataTable
              label="Mappings"
              rows={data}
              rowKey={({ id }) => id}
              empty={<EmptyState icon={IconArrowsRightLeft} title="No mappings" />}
              columns={{
                'In Entra': (mapping) => (
                  <>
                    {describeMapping(mapping)}
                    <Text size="xs" c="dimmed">
                      {mapping.label && mapping.value}
                    </Text>
                  </>
                ),
                Role: ({ role }) => <Badge>{role}</Badge>,
                Where: describeScope,
                Actions:
                  mayChange &&
                  ((mapping) =>
                    mapping.from_settings ? (
                      <Badge color="gray">From KEYTURN_ADMINS</Badge>
                    ) : (
                      mayAssign(mapping) && (
                        <ConfirmButton
                          label="Delete"
                          title={`Delete the mapping for ${mapping.label || mapping.value}?`}
                          action={() =>
                            unwrap(
                              client.DELETE('/api/v1/access/mappings/{id}', {
                                params: { path: { id: mapping.id } },
                              }),
                            )
                          }
                        >
                          Everyone who has {mapping.role} through this mapping loses the role immediately.
                        </ConfirmButton>
                      )
                    )),
              }}
            />
          </Stack>
        )}
      </Loaded>
    </Section>
  );
}
