import { hasCode } from '@keyturn/contracts/codes';
import { Button, Checkbox, NativeSelect, Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, asProblem } from '../../api/client.ts';
import { fieldErrors, Form } from '../../forms/Form.tsx';
import { SMALL } from '../../ui/small-button.ts';
import { useProject } from '../projects/current-project.ts';
import { ExpiryInput } from './ExpiryInput.tsx';
import { SECRET, useEnvironmentsWith } from './environments.ts';

interface Props {
  /** Locks the environment and key fields. `version` is the version being replaced. */
  secret?: { env: string; key: string; version?: number; template?: boolean };
  onDone: () => void;
}

export function SecretForm({ secret, onDone }: Props): ReactNode {
  const { slug: project } = useProject();
  const writable = useEnvironmentsWith('secrets:write');
  const form = useForm({
    initialValues: {
      env: secret?.env ?? writable[0] ?? '',
      key: secret?.key ?? '',
      // The version when the form opened, so that a concurrent write is not overwritten.
      expected_version: secret?.version ?? 0,
      value: '',
      template: secret?.template ?? false,
      reason: '',
      expires_at: null as string | null,
      force: false,
    },
  });
  const save = api.useMutation('put', SECRET, { meta: { inline: true }, onSuccess: onDone });
  const loadTemplate = api.useMutation('get', SECRET, {
    meta: { readOnly: true },
    onSuccess: ({ value }) => form.setFieldValue('value', value),
  });
  const errors = fieldErrors(save.error);
  const { env, key, ...body } = form.values;

  return (
    <Form
      mutation={save}
      onSubmit={() => save.mutate({ params: { path: { project, env, key: key.trim() } }, body })}
      onCancel={onDone}
      submitLabel="Save"
    >
      <NativeSelect
        label="Environment"
        data={writable}
        disabled={Boolean(secret)}
        {...form.getInputProps('env')}
      />
      <TextInput
        label="Key"
        required
        disabled={Boolean(secret)}
        data-autofocus={!secret || undefined}
        {...form.getInputProps('key')}
        error={errors.key}
      />
      <Textarea
        label="Value"
        rows={4}
        spellCheck={false}
        data-autofocus={secret && true}
        styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
        {...form.getInputProps('value')}
        error={errors.value}
      />
      {secret?.template && (
        <Button
          {...SMALL}
          mr="auto"
          loading={loadTemplate.isPending}
          onClick={() =>
            loadTemplate.mutate({ params: { path: { project, env, key }, query: { raw: 'true' } } })
          }
        >
          Start from the current template
        </Button>
      )}
      <Checkbox
        label="This is a template"
        description="${KEY} and ${ENV/KEY} stand for other secrets of the project. Use ${KEY|url} inside a URL."
        {...form.getInputProps('template', { type: 'checkbox' })}
      />
      <ExpiryInput value={body.expires_at} onChange={(value) => form.setFieldValue('expires_at', value)} />
      <TextInput
        label="Reason"
        description="Shown in the history and the audit log."
        {...form.getInputProps('reason')}
        error={errors.reason}
      />
      {(body.force || hasCode(asProblem(save.error), 'secret_owned')) && (
        <Checkbox
          label="Overwrite the managed value"
          {...form.getInputProps('force', { type: 'checkbox' })}
        />
      )}
    </Form>
  );
}
