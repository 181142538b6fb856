import { Button, Code, Group, NativeSelect, Stack } from '@mantine/core';
import { IconTrash } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { api, client, paged, unwrap } from '../../api/client.ts';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { PagedTable } from '../../ui/DataTable.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { SMALL } from '../../ui/small-button.ts';
import { Time } from '../../ui/Time.tsx';
import { useProject } from '../projects/current-project.ts';
import { SECRET, useEnvironmentsWith } from './environments.ts';

export function DeletedSecrets(): ReactNode {
  const { slug: project } = useProject();
  const listable = useEnvironmentsWith('secrets:list');
  const [env, setEnv] = useState(listable[0] ?? '');
  const mayRestore = useEnvironmentsWith('secrets:write').includes(env);
  const mayPurge = useEnvironmentsWith('secrets:purge').includes(env);
  const deleted = api.useInfiniteQuery(
    'get',
    '/api/v1/projects/{project}/environments/{env}/secrets',
    { params: { path: { project, env }, query: { deleted: 'true' } } },
    paged,
  );
  const restore = api.useMutation('post', `${SECRET}/restore`);

  function actionsFor({ key, version }: { key: string; version: number }): ReactNode {
    const request = { params: { path: { project, env, key } } };
    return (
      <Group gap="xs" wrap="nowrap">
        {mayRestore && (
          <Button {...SMALL} onClick={() => restore.mutate(request)}>
            Restore
          </Button>
        )}
        {mayPurge && (
          <ConfirmButton
            label="Purge"
            title={`Purge ${key} from ${env}?`}
            action={() => unwrap(client.POST(`${SECRET}/purge`, request))}
          >
            {version === 1 ? 'Its value is' : `All ${version} of its versions are`} permanently destroyed.
          </ConfirmButton>
        )}
      </Group>
    );
  }

  return (
    <Stack>
      <NativeSelect
        label="Environment"
        data={listable}
        value={env}
        onChange={({ target }) => setEnv(target.value)}
      />
      <PagedTable
        label="Deleted secrets"
        query={deleted}
        rowKey={({ key }) => key}
        empty={<EmptyState icon={IconTrash} title={`No deleted secrets in ${env}`} />}
        columns={{
          Key: ({ key }) => <Code>{key}</Code>,
          Deleted: ({ deleted_at }) => deleted_at && <Time value={deleted_at} />,
          Actions: (mayRestore || mayPurge) && actionsFor,
        }}
      />
    </Stack>
  );
}
