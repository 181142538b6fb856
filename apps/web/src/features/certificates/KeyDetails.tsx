import { Alert, Button, Group, NativeSelect, Stack, Text, Textarea } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '../../api/client.ts';
import { Copyable } from '../../ui/Copyable.tsx';
import { ProblemAlert } from '../../ui/Findings.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { useProject } from '../projects/current-project.ts';
import { useCan } from '../sign-in/me.ts';

type Algorithm = Schemas['SignatureAlgorithm'];
type Path = { id: string; name: string };

const ALGORITHMS: Record<string, Algorithm[]> = {
  'P-256': ['ES256'],
  'P-384': ['ES384'],
  'P-521': ['ES512'],
};
const RSA: Algorithm[] = ['RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512'];

function Signatures({
  path,
  vaultKey: { curve, of_authority },
}: {
  path: Path;
  vaultKey: Schemas['VaultKey'];
}): ReactNode {
  const algorithms = ALGORITHMS[curve ?? ''] ?? RSA;
  const [values, setValues] = useState({ algorithm: algorithms[0] ?? 'RS256', message: '', signature: '' });
  const maySign = useCan()('certificates:sign', { project_id: useProject().id }) && !of_authority;
  const meta = { inline: true, readOnly: true };
  const verify = api.useMutation('post', '/api/v1/integrations/{id}/keys/{name}/verify', { meta });
  const sign = api.useMutation('post', '/api/v1/integrations/{id}/keys/{name}/sign', {
    meta,
    onSuccess: ({ signature }) => change({ signature }),
  });
  const { algorithm, message, signature } = values;

  function change(changes: Partial<typeof values>): void {
    setValues((current) => ({ ...current, ...changes }));
    verify.reset();
  }

  return (
    <>
      <NativeSelect
        label="Algorithm"
        data={algorithms}
        value={algorithm}
        onChange={(event) => change({ algorithm: event.target.value as Algorithm })}
      />
      <Textarea
        label="Message"
        value={message}
        onChange={(event) => change({ message: event.target.value })}
      />
      <Textarea
        label="Signature"
        description="Base64."
        autosize
        value={signature}
        onChange={(event) => change({ signature: event.target.value.trim() })}
      />
      <ProblemAlert error={verify.error ?? sign.error} />
      {verify.data && (
        <Alert
          color={verify.data.valid ? 'green' : 'red'}
          title={`The signature is ${verify.data.valid ? 'valid' : 'not valid'}.`}
        />
      )}
      <Group justify="flex-end" gap="xs">
        <Button
          variant="default"
          disabled={!signature}
          loading={verify.isPending}
          onClick={() => verify.mutate({ params: { path }, body: values })}
        >
          Verify
        </Button>
        {maySign && (
          <Button
            loading={sign.isPending}
            onClick={() => sign.mutate({ params: { path }, body: { algorithm, message } })}
          >
            Sign
          </Button>
        )}
      </Group>
    </>
  );
}

export function KeyDetails(path: Path): ReactNode {
  return (
    <Loaded query={api.useQuery('get', '/api/v1/integrations/{id}/keys/{name}', { params: { path } })}>
      {(key) => (
        <Stack gap="sm">
          <Text size="sm">
            {key.type} {key.curve}, version {key.version.slice(0, 8)}
          </Text>
          {key.public_key && <Copyable value={key.public_key} what="public key" />}
          <Signatures path={path} vaultKey={key} />
        </Stack>
      )}
    </Loaded>
  );
}
