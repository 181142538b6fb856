import { NativeSelect, SimpleGrid } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { client, unwrap } from '../../../api/client.ts';
import { useProject } from '../../projects/current-project.ts';
import { useEnvironmentsWith } from '../environments.ts';
import { ChangeSetForm, type SendChanges } from './ChangeSetForm.tsx';

interface Props {
  keys: string[];
  onDone: () => void;
  onCancel: () => void;
}

export function PromoteForm({ keys, onDone, onCancel }: Props): ReactNode {
  const { slug: project } = useProject();
  const writable = useEnvironmentsWith('secrets:write');
  const sources = useEnvironmentsWith('secrets:read').filter((slug) =>
    writable.some((other) => other !== slug),
  );
  const [from, setFrom] = useState(sources[0] ?? '');
  const [to, setTo] = useState('');
  const targets = writable.filter((slug) => slug !== from);
  const env = targets.includes(to) ? to : (writable[writable.indexOf(from) + 1] ?? targets[0] ?? '');

  const send: SendChanges = (options) =>
    unwrap(
      client.POST('/api/v1/projects/{project}/environments/{env}/promote', {
        params: { path: { project, env } },
        body: { from, keys, ...options },
      }),
    );

  return (
    <ChangeSetForm
      verb="Promote"
      env={env}
      inputs={[from, keys]}
      send={send}
      onDone={onDone}
      onCancel={onCancel}
    >
      <SimpleGrid cols={2}>
        <NativeSelect
          label="From"
          data={sources}
          value={from}
          onChange={({ target }) => setFrom(target.value)}
        />
        <NativeSelect
          label="Into"
          data={targets}
          value={env}
          onChange={({ target }) => setTo(target.value)}
        />
      </SimpleGrid>
    </ChangeSetForm>
  );
}
