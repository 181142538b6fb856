import { Card, Group, Stack, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { notifications } from '@mantine/notifications';
import { useNavigate } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';
import { api, client, unwrap } from '../../api/client.ts';
import { Form } from '../../forms/Form.tsx';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { Rows } from '../../ui/Rows.tsx';
import { Section } from '../../ui/Section.tsx';
import { useProject } from './current-project.ts';

function Details(): ReactNode {
  const { slug: project, name, description } = useProject();
  const form = useForm({ initialValues: { name, description } });
  const save = api.useMutation('patch', '/api/v1/projects/{project}', {
    meta: { inline: true },
    onSuccess: () => notifications.show({ color: 'green', message: 'Saved.' }),
  });
  return (
    <Form
      mutation={save}
      onSubmit={() => save.mutate({ params: { path: { project } }, body: form.values })}
      submitLabel="Save"
    >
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
    <Rows>
      {environments.map(({ slug: env }) => (
        <Group key={env} component="li" justify="space-between">
          <Text size="sm" fw={550}>
            {env}
          </Text>
          <ConfirmButton label="Delete" title={`Delete the environment ${env}?`} action={() => remove(env)}>
            Its role assignments are also deleted. You cannot delete an environment that has secrets or
            rotations.
          </ConfirmButton>
        </Group>
      ))}
      <li>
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
      </li>
    </Rows>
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
    <Stack maw={640} gap="xl">
      <Section title="Details">
        <Card>
          <Details />
        </Card>
      </Section>
      <Section title="Environments">
        <Environments />
      </Section>
      <ConfirmButton
        label="Delete project"
        title={`Delete the project ${name}?`}
        action={remove}
        size="sm"
        mr="auto"
      >
        Its environments and role assignments are also deleted. You cannot delete a project that has secrets,
        integrations or rotations.
      </ConfirmButton>
    </Stack>
  );
}
