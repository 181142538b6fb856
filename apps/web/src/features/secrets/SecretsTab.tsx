import { Code, Group, SegmentedControl, Stack } from '@mantine/core';
import { IconKey } from '@tabler/icons-react';
import { useNavigate, useSearch } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { api, paged } from '../../api/client.ts';
import { PagedTable } from '../../ui/DataTable.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { Time } from '../../ui/Time.tsx';
import { useProject } from '../projects/current-project.ts';
import { useCan } from '../sign-in/me.ts';
import { SecretForm } from './SecretForm.tsx';
import { SecretValue } from './SecretValue.tsx';

export function SecretsTab(): ReactNode {
  const { id: project_id, slug: project, environments } = useProject();
  const { env = environments[0]?.slug ?? '' } = useSearch({ from: '/projects/$project/' });
  const navigate = useNavigate({ from: '/projects/$project/' });
  const can = useCan();
  const scope = { project_id, environment_id: environments.find(({ slug }) => slug === env)?.id };
  const path = { project, env };
  const secrets = api.useInfiniteQuery(
    'get',
    '/api/v1/projects/{project}/environments/{env}/secrets',
    { params: { path } },
    paged,
  );

  return (
    <Stack>
      <Group justify="space-between">
        <SegmentedControl
          aria-label="Environment"
          data={environments.map(({ slug }) => slug)}
          value={env}
          onChange={(slug) => void navigate({ search: { env: slug } })}
        />
        {can('secrets:write', scope) && (
          <DialogButton label="Set a secret">
            {(close) => <SecretForm {...path} onDone={close} />}
          </DialogButton>
        )}
      </Group>
      <PagedTable
        label="Secrets"
        query={secrets}
        rowKey={({ key, version }) => `${env} ${key} ${version}`}
        empty={<EmptyState icon={IconKey} title={`No secrets in ${env} yet`} />}
        columns={{
          Key: ({ key }) => <Code>{key}</Code>,
          Value: ({ key }) => can('secrets:read', scope) && <SecretValue path={{ ...path, key }} />,
          Version: ({ version }) => version,
          Changed: ({ updated_at }) => <Time value={updated_at} />,
        }}
      />
    </Stack>
  );
}
