import { Badge, Button, Group, Modal, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, client, unwrap } from '../../api/client.ts';
import { ConfirmButton } from '../../ui/ConfirmButton.tsx';
import { DataTable } from '../../ui/DataTable.tsx';
import { Findings } from '../../ui/Findings.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { PageHeader } from '../../ui/PageHeader.tsx';
import { Section } from '../../ui/Section.tsx';
import { ShownOnce } from '../../ui/ShownOnce.tsx';
import { Time } from '../../ui/Time.tsx';
import { useMe } from '../sign-in/me.ts';
import { HeldRoles } from './HeldRoles.tsx';
import { Tokens } from './Tokens.tsx';
import { WhyThisAccess } from './WhyThisAccess.tsx';

function SignIns(): ReactNode {
  const sessions = api.useQuery('get', '/api/v1/auth/sessions');
  return (
    <Section title="Sign-ins">
      <Loaded query={sessions}>
        {({ data }) => (
          <DataTable
            label="Sign-ins"
            rows={data}
            rowKey={({ id }) => id}
            empty={null}
            columns={{
              Browser: ({ name, current }) => (
                <Group gap="xs">
                  {name}
                  {current && <Badge color="green">This one</Badge>}
                </Group>
              ),
              Address: ({ address }) => address,
              Began: ({ created_at }) => <Time value={created_at} />,
              'Last used': ({ last_used_at }) => last_used_at && <Time value={last_used_at} />,
              Actions: ({ id, name, current }) =>
                !current && (
                  <ConfirmButton
                    label="End"
                    title={`End the sign-in in ${name}?`}
                    action={() =>
                      unwrap(client.DELETE('/api/v1/auth/sessions/{id}', { params: { path: { id } } }))
                    }
                  >
                    The session in that browser ends, and you must sign in there again.
                  </ConfirmButton>
                ),
            }}
          />
        )}
      </Loaded>
    </Section>
  );
}

function MintJwt(): ReactNode {
  const mint = api.useMutation('post', '/api/v1/tokens/jwt', { meta: { readOnly: true } });
  return (
    <>
      <Button variant="default" loading={mint.isPending} onClick={() => mint.mutate({ body: {} })}>
        Token for curl
      </Button>
      <Modal opened={mint.isSuccess} onClose={mint.reset} title="Send it as Authorization: Bearer" size="lg">
        {mint.data && (
          <ShownOnce
            what="token"
            value={mint.data.token}
            expiresAt={mint.data.expires_at}
            close={mint.reset}
          />
        )}
      </Modal>
    </>
  );
}

export function AccountPage(): ReactNode {
  const { user, organization } = useMe();
  const explanation = api.useQuery('get', '/api/v1/access/principals/{id}', {
    params: { path: { id: user.id } },
  });
  return (
    <>
      <PageHeader title="Your account" description={`${user.email ?? user.name} in ${organization.name}`}>
        <MintJwt />
      </PageHeader>
      <Loaded query={explanation}>
        {(access) => (
          <Stack gap="xl">
            <Findings findings={access.findings} />
            <HeldRoles access={access} />
            <WhyThisAccess access={access} />
            <SignIns />
            <Tokens owner={access} />
          </Stack>
        )}
      </Loaded>
    </>
  );
}
