import { Checkbox, Select, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client.ts';
import { Form } from '../../forms/Form.tsx';
import { Findings } from '../../ui/Findings.tsx';
import { Outcome } from '../../ui/ShownOnce.tsx';
import { useProjects } from '../projects/queries.ts';
import { useCan } from '../sign-in/me.ts';

export function VaultImportForm({
  vault_url,
  names,
  close,
}: {
  vault_url: string;
  names: string[];
  close: () => void;
}): ReactNode {
  const can = useCan();
  const projects = useProjects();
  const places = projects.flatMap(({ id: project_id, slug, environments }) =>
    environments
      .filter(({ id }) => can('secrets:write', { project_id, environment_id: id }))
      .map((environment) => `${slug}/${environment.slug}`),
  );
  const [place, setPlace] = useState<string | null>(null);
  const [overwrite, setOverwrite] = useState(false);
  const run = api.useMutation('post', '/api/v1/projects/{project}/environments/{env}/vault-imports', {
    meta: { inline: true },
  });

  function submit(): void {
    const [project = '', env = ''] = place?.split('/') ?? [];
    run.mutate({
      params: { path: { project, env } },
      body: { vault_url, overwrite, secrets: names.map((name) => ({ name })) },
    });
  }

  if (run.data) {
    return (
      <Outcome close={close}>
        <Text size="sm">
          Imported into {place}: {run.data.imported.map(({ key }) => key).join(', ') || 'nothing'}.
        </Text>
        <Findings findings={run.data.findings} />
      </Outcome>
    );
  }
  return (
    <Form mutation={run} onSubmit={submit} onCancel={close} submitLabel="Import">
      <Text size="sm">
        The newest values of {names.join(', ')} are copied. A name such as db-url becomes the key DB_URL.
      </Text>
      <Select label="Environment" required searchable data={places} value={place} onChange={setPlace} />
      <Checkbox
        label="Overwrite keys that exist"
        checked={overwrite}
        onChange={(event) => setOverwrite(event.target.checked)}
      />
    </Form>
  );
}
