import { Badge, Card, Code, Group, Stack, Table, Text, TextInput } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { Schemas } from '../../../api/client.ts';
import { Form } from '../../../forms/Form.tsx';
import { Findings } from '../../../ui/Findings.tsx';
import { Loaded } from '../../../ui/Loaded.tsx';

const SHOWN = 200;

type ChangeSet = Schemas['ChangeSet'];
type Action = ChangeSet['changes'][number]['action'];

export type SendChanges = (options: {
  dry_run: boolean;
  owned: 'skip';
  plan?: string;
  reason?: string;
}) => Promise<ChangeSet>;

/** Overwrites come first, because they most need review. */
const ACTIONS: { action: Action; label: string; color: string }[] = [
  { action: 'update', label: 'overwritten', color: 'yellow' },
  { action: 'create', label: 'new', color: 'green' },
  { action: 'skip', label: 'skipped', color: 'gray' },
  { action: 'unchanged', label: 'unchanged', color: 'gray' },
];

const writesIn = ({ changes }: ChangeSet): number =>
  changes.filter(({ action }) => action === 'create' || action === 'update').length;

const secrets = (count: number): string =>
  `${count.toLocaleString('en')} ${count === 1 ? 'secret' : 'secrets'}`;

function Preview({ changes, warnings }: ChangeSet): ReactNode {
  const groups = ACTIONS.map((look) => ({
    ...look,
    members: changes.filter(({ action }) => action === look.action),
  }));
  const rows = groups.flatMap(({ label, color, members }) =>
    members.map((change) => ({ ...change, label, color })),
  );
  return (
    <Stack gap="xs">
      <Findings findings={warnings.map((message) => ({ code: 'import_warning', message }))} />
      <Group gap={6}>
        {groups.map(
          ({ label, color, members }) =>
            members.length > 0 && (
              <Badge key={label} color={color}>
                {members.length} {label}
              </Badge>
            ),
        )}
      </Group>
      <Card p={0}>
        <Table.ScrollContainer minWidth={0} maxHeight={260} type="native" tabIndex={0}>
          <Table aria-label="Preview" verticalSpacing={6}>
            <Table.Tbody>
              {rows.slice(0, SHOWN).map(({ key, label, color, owner }) => (
                <Table.Tr key={key}>
                  <Table.Td style={{ overflowWrap: 'anywhere' }}>
                    <Code>{key}</Code>
                    {owner && (
                      <Text size="xs" c="dimmed">
                        The {owner.type} {owner.name} writes it.
                      </Text>
                    )}
                  </Table.Td>
                  <Table.Td ta="right">
                    <Badge color={color} miw="max-content">
                      {label}
                    </Badge>
                  </Table.Td>
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
        </Table.ScrollContainer>
      </Card>
      {rows.length > SHOWN && (
        <Text size="xs" c="dimmed">
          These are the first {SHOWN} of {rows.length}.
        </Text>
      )}
    </Stack>
  );
}

interface Props {
  verb: string;
  env: string;
  /** The other inputs that the preview depends on, or null while one is missing. */
  inputs: unknown[] | null;
  send: SendChanges;
  onDone: () => void;
  onCancel: () => void;
  children: ReactNode;
}

/** Previews a batch of writes key by key, then applies exactly that batch in one transaction. */
export function ChangeSetForm({ verb, env, inputs, send, onDone, onCancel, children }: Props): ReactNode {
  const [reason, setReason] = useState('');
  const preview = useQuery({
    queryKey: ['change set', verb, env, inputs],
    queryFn: () => send({ dry_run: true, owned: 'skip' }),
    enabled: inputs !== null,
    gcTime: 0,
    refetchOnWindowFocus: false,
    meta: { external: true },
  });
  const apply = useMutation({
    mutationFn: () => send({ dry_run: false, owned: 'skip', plan: preview.data?.plan, reason }),
    meta: { inline: true },
    onSuccess(applied) {
      notifications.show({ color: 'green', message: `Wrote ${secrets(writesIn(applied))} to ${env}.` });
      onDone();
    },
    onError: () => preview.refetch(),
  });
  const writes = preview.data ? writesIn(preview.data) : 0;

  return (
    <Form
      mutation={apply}
      onSubmit={() => apply.mutate()}
      onCancel={onCancel}
      submitLabel={writes > 0 ? `${verb} ${secrets(writes)}` : verb}
      disabled={writes === 0}
    >
      {children}
      {inputs && <Loaded query={preview}>{(changes) => <Preview {...changes} />}</Loaded>}
      {writes > 0 && (
        <TextInput label="Reason" value={reason} onChange={({ target }) => setReason(target.value)} />
      )}
    </Form>
  );
}
