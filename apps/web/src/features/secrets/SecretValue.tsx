import type { ReactNode } from 'react';
import { api } from '../../api/client.ts';
import { RevealedValue } from '../../ui/RevealedValue.tsx';
import { SECRET, type SecretPath } from './environments.ts';

export function SecretValue({ path, version }: { path: SecretPath; version?: number }): ReactNode {
  const reveal = api.useMutation('get', SECRET, { meta: { readOnly: true } });
  return (
    <RevealedValue
      name={version ? `version ${version}` : `${path.key} in ${path.env}`}
      mutation={reveal}
      onReveal={() => reveal.mutate({ params: { path, query: { version } } })}
    />
  );
}
