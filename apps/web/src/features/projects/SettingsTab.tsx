import { Card, Group, Stack, Text, TextInput, Title } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useNavigate } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';
import { api, client, unwrap } from '../../api/client.ts';
import { Form } from '../../forms/Form.tsx';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { useProject } from './current-project.ts';

function Details(): ReactNode {
  const { slug: project, name, description } = useProject();
  const form = useForm({ initialValues: { name, description } });
  const save = api.useMutation('patch', '/api/v1/projects/{project}', { meta: { inline: true } });
  return (
    <Form
      mutation={save}
      onSubmit={() => save.mutate({ params: { path: { project } }, body: form.values })}
      submitLabel="Save"
    >
      <Title order={2}>Details</Title>
      <TextInput label="Name" required {...form.getInputProps('name')} />
      <TextInput label="Description" {...form.getInputProps('description')} />
    </Form>
  );
}

function Environments(): ReactNode {
  const { slug: project, environments } = useProject();
  const [slug, setSlug] = useState('');
  const add = api.useMutation('post', '/api/v1/projects/{project}/environments', {
    meta: { inline: true },
    onSuccess: () => setSlug(''),
  });
  const remove = (env: string): Promise<unknown> =>
    unwrap(
      client.DELETE('/api/v1/projects/{project}/environments/{env}', { params: { path: { project, env } } }),
    );

  return (
    <Stack>
      <Title order={2}>Environments</Title>
      {environments.map(({ slug: env }) => (
        <Group key={env} justify="space-between">
          <Text size="sm">{env}</Text>
          <ConfirmButton label="Delete" title={`Delete the environment ${env}?`} action={() => remove(env)}>
            The roles granted on it go too. It is refused while it holds secrets or rotations.
          </ConfirmButton>
        </Group>
      ))}
      <Form
        mutation={add}
        onSubmit={() => add.mutate({ params: { path: { project } }, body: { slug } })}
        submitLabel="Add environment"
      >
        <TextInput
          label="New environment"
          required
          value={slug}
          onChange={(event) => setSlug(event.target.value)}
        />
      </Form>
    </Stack>
  );
}

export function SettingsTab(): ReactNode {
  const { slug: project, name } = useProject();
  const navigate = useNavigate();

  async function remove(): Promise<void> {
    await unwrap(client.DELETE('/api/v1/projects/{project}', { params: { path: { project } } }));
    await navigate({ to: '/projects' });
  }

  return (
    <Stack maw={640}>
      <Card>
        <Details />
      </Card>
      <Card>
        <Environments />
      </Card>
      <ConfirmButton
        label="Delete project"
        title={`Delete the project ${name}?`}
        action={remove}
        size="sm"
        mr="auto"
      >
        Its environments and the roles granted on it go too. It is refused while it holds secrets,
        integrations or rotations.
      </ConfirmButton>
    </Stack>
  );
}
