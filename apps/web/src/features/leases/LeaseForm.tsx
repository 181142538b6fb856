import { Checkbox, Select, Text, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { api, client, type Schemas, unwrap } from '../../api/client.ts';
import { fieldErrors, Form } from '../../forms/Form.tsx';
import { DialogButton } from '../../ui/DialogButton.tsx';
import { Steps } from '../../ui/Steps.tsx';
import { useCan } from '../sign-in/me.ts';
import { Credential } from './Credential.tsx';
import { useRealm } from './queries.ts';

type Engine = Schemas['Engine'];

function Progress({ id }: { id: string }): ReactNode {
  const { data } = api.useQuery(
    'get',
    '/api/v1/leases/{id}',
    { params: { path: { id } } },
    { refetchInterval: 500 },
  );
  return (
    <>
      <Steps steps={data?.steps ?? []} />
      <Text size="xs" c="dimmed">
        If you close this dialog, you can get the credential later from the lease's details.
      </Text>
    </>
  );
}

function LeaseForm({ engines, onDone }: { engines: Engine[]; onDone: () => void }): ReactNode {
  const org = useRealm();
  const can = useCan();
  const [form, setForm] = useState({ engine: '', role: '', database: '', ttl: '', wait_until_usable: true });
  const [issuing, setIssuing] = useState<string>();
  const change = (changes: Partial<typeof form>): void => setForm({ ...form, ...changes });
  const engine = engines.find(({ name }) => name === form.engine) ?? engines[0];
  const roles = engine?.roles.filter(({ permission }) => can(permission)) ?? [];
  const role = roles.find(({ name }) => name === form.role) ?? roles[0];
  const databases = Array.isArray(role?.definition.databases) ? (role.definition.databases as string[]) : [];

  // The credential is shown once, so it must not be fetched for a dialog that has been closed.
  const isOpen = useRef(true);
  useEffect(() => {
    isOpen.current = true;
    return () => void (isOpen.current = false);
  }, []);

  const generate = useMutation({
    meta: { inline: true },
    onSettled: () => setIssuing(undefined),
    async mutationFn() {
      const { ttl, database, wait_until_usable } = form;
      const body = {
        role: role?.name ?? '',
        ttl: ttl || undefined,
        database: database || undefined,
        wait_until_usable,
        wait_seconds: 0,
      };
      const params = { path: { org, engine: engine?.name ?? '' } };
      let answer = await unwrap(
        client.POST('/api/v1/realms/{org}/engines/{engine}/generate', { params, body }),
      );
      const next = { params: { path: { id: answer.lease_id } }, body: { wait_seconds: 0 } };
      setIssuing(answer.lease_id);
      while (answer.status === 'issuing') {
        await new Promise((resolve) => setTimeout(resolve, 400));
        if (!isOpen.current) break;
        answer = await unwrap(client.POST('/api/v1/leases/{id}/credential', next));
      }
      return answer;
    },
  });
  if (generate.data) return <Credential credential={generate.data} onDone={onDone} />;

  const errors = fieldErrors(generate.error);
  return (
    <Form
      mutation={generate}
      onSubmit={() => generate.mutate()}
      onCancel={issuing ? undefined : onDone}
      submitLabel="Lease"
    >
      {issuing ? (
        <Progress id={issuing} />
      ) : (
        <>
          <Select
            label="Engine"
            allowDeselect={false}
            data={engines.map(({ name }) => name)}
            value={engine?.name}
            onChange={(name) => change({ engine: name ?? '', role: '', database: '' })}
          />
          <Select
            label="Role"
            allowDeselect={false}
            description={role?.description}
            data={roles.map(({ name }) => name)}
            value={role?.name}
            error={errors.role}
            onChange={(name) => change({ role: name ?? '', database: '' })}
          />
          {databases.length > 1 && (
            <Select
              label="Database"
              data={databases}
              value={form.database || databases[0]}
              onChange={(name) => change({ database: name ?? '' })}
            />
          )}
          <TextInput
            label="TTL"
            description={`The time to live (TTL), such as 20m or 1h30m. The maximum is ${engine?.max_ttl}.`}
            placeholder={engine?.default_ttl}
            value={form.ttl}
            error={errors.ttl}
            onChange={(event) => change({ ttl: event.target.value })}
          />
          <Checkbox
            label="Wait until it works"
            checked={form.wait_until_usable}
            onChange={(event) => change({ wait_until_usable: event.target.checked })}
          />
        </>
      )}
    </Form>
  );
}

/** Shown only to someone who may lease a role of one of these engines. */
export function LeaseButton({ engines }: { engines: Engine[] }): ReactNode {
  const can = useCan();
  const usable = engines.filter(
    ({ roles }) => can('leases:create') && roles.some(({ permission }) => can(permission)),
  );
  if (usable.length === 0) return null;
  return (
    <DialogButton label="Lease a credential" width="lg">
      {(close) => <LeaseForm engines={usable} onDone={close} />}
    </DialogButton>
  );
}
