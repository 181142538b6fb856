import { NativeSelect, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Copyable } from '../../ui/Copyable.tsx';
import { useProject } from '../projects/current-project.ts';

/** How a program reads an environment, with this installation's addresses filled in. */
export function Usage({ environments }: { environments: string[] }): ReactNode {
  const { slug: project } = useProject();
  const [env, setEnv] = useState(environments[0] ?? '');
  const commands = {
    'As environment variables': `keyturn login ${location.origin}\nkeyturn run -p ${project} -e ${env} -- npm start`,
    'Any HTTP client': `curl -H "Authorization: Bearer $KEYTURN_TOKEN" \\\n  ${location.origin}/api/v1/projects/${project}/environments/${env}/values`,
    'A HashiCorp Vault client, or External Secrets Operator': `curl -H "X-Vault-Token: $KEYTURN_TOKEN" \\\n  ${location.origin}/v1/secret/data/${project}/${env}`,
  };
  return (
    <Stack>
      <NativeSelect
        label="Environment"
        data={environments}
        value={env}
        onChange={({ target }) => setEnv(target.value)}
      />
      {Object.entries(commands).map(([client, command]) => (
        <Stack key={client} gap={4}>
          <Text size="sm" fw={550}>
            {client}
          </Text>
          <Copyable value={command} what="command" />
        </Stack>
      ))}
      <Text size="sm" c="dimmed">
        Create a personal API token under Your account. For a workload, create a machine identity under
        Access.
      </Text>
    </Stack>
  );
}
