import { Anchor, Button, Card, Center, Stack, Text, TextInput, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import logo from '../../app/logo.svg';
import { ProblemAlert } from '../../ui/Findings.tsx';
import { Banner } from './Banner.tsx';
import { signInLink } from './sign-in-link.ts';

export function SignInPage({ error }: { error: unknown }): ReactNode {
  useDocumentTitle('Sign in · Keyturn');
  const [organization, setOrganization] = useState(new URLSearchParams(location.search).get('organization'));
  const query = new URLSearchParams(organization ? { organization: organization.trim().toLowerCase() } : {});
  return (
    <Center component="main" mih="100dvh" p="md">
      <Card w={420} maw="100%" p="xl">
        <Stack align="center" ta="center">
          <img src={logo} alt="" width={48} height={48} />
          <Title order={1}>Keyturn</Title>
          <Text c="dimmed">Secrets and credential rotation for teams on Azure.</Text>
          <Banner />
          <ProblemAlert error={error} />
          {organization !== null && (
            <TextInput
              label="Organization"
              w="100%"
              ta="left"
              value={organization}
              onChange={({ target }) => setOrganization(target.value)}
            />
          )}
          <Button
            component="a"
            href={signInLink(`/api/v1/auth/sso/entra/login?${query.toString()}`)}
            fullWidth
          >
            Sign in with Microsoft Entra ID
          </Button>
          {organization === null && (
            <Anchor component="button" size="sm" onClick={() => setOrganization('')}>
              I am a guest of an organization
            </Anchor>
          )}
        </Stack>
      </Card>
    </Center>
  );
}
