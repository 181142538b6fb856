import { Group, NativeSelect, NumberInput, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useNavigate } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client.ts';
import { fieldErrors, Form } from '../../forms/Form.tsx';
import { useCatalog } from '../integrations/queries.ts';
import { useProject } from '../projects/current-project.ts';
import { type Link, LinkFields } from './LinkFields.tsx';
import type { Prefill } from './prefill.ts';

const UNITS = Object.entries({ days: 86_400, hours: 3600, minutes: 60, seconds: 1 }).map(
  ([label, seconds]) => ({
    label,
    value: String(seconds),
  }),
);

export function NewRotationForm({
  onCancel,
  prefill = {},
}: {
  onCancel: () => void;
  prefill?: Prefill;
}): ReactNode {
  const { slug: project, environments } = useProject();
  const catalog = useCatalog().data;
  const navigate = useNavigate();
  const form = useForm({
    initialValues: {
      name: prefill.name ?? '',
      environment: environments.at(-1)?.slug,
      secret_key: prefill.secret_key ?? '',
      overlap: 7,
      unit: '86400',
    },
  });
  const { source: type, integration_id, application_id, take_over } = prefill;
  const options = { application_id, take_over: take_over ? [take_over] : [] };
  const [source, setSource] = useState<Link | undefined>(
    type && integration_id ? { type, integration_id, options } : undefined,
  );
  const [target, setTarget] = useState<Link>();
  const create = api.useMutation('post', '/api/v1/rotation/configs', {
    meta: { inline: true },
    onSuccess: ({ id }) => navigate({ to: '/rotations/$id', params: { id } }),
  });
  const errors = fieldErrors(create.error);

  function submit(): void {
    const { overlap, unit, ...fields } = form.values;
    const body = {
      ...fields,
      project,
      source,
      targets: target ? [target] : [],
      overlap_seconds: overlap * Number(unit),
    };
    create.mutate({ body: body as never });
  }

  return (
    <Form mutation={create} onSubmit={submit} onCancel={onCancel} submitLabel="Create rotation">
      <TextInput
        label="Rotation name"
        required
        data-autofocus
        {...form.getInputProps('name')}
        error={errors.name}
      />
      <LinkFields
        legend="Source"
        capabilities={catalog?.sources ?? []}
        link={source}
        onChange={setSource}
        errors={fieldErrors(create.error, 'source.options.')}
      />
      <Group grow align="flex-start">
        <NativeSelect
          label="Environment"
          data={environments.map(({ slug }) => slug)}
          {...form.getInputProps('environment')}
        />
        <TextInput
          label="Secret key"
          required
          {...form.getInputProps('secret_key')}
          error={errors.secret_key}
        />
      </Group>
      <LinkFields
        legend="Target"
        capabilities={catalog?.targets ?? []}
        link={target}
        onChange={setTarget}
        errors={fieldErrors(create.error, 'targets.0.options.')}
      />
      <Group grow align="flex-end">
        <NumberInput
          label="Overlap"
          description="How long the old credential keeps working."
          min={0}
          hideControls
          {...form.getInputProps('overlap')}
        />
        <NativeSelect aria-label="Unit" data={UNITS} {...form.getInputProps('unit')} />
      </Group>
    </Form>
  );
}
