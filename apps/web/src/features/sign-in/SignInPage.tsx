import { Badge, Button, Card, Center, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client.ts';
import logo from '../../app/logo.svg';
import { ProblemAlert } from '../../ui/Findings.tsx';

export function SignInPage({ error }: { error: unknown }): ReactNode {
  const options = api.useQuery('get', '/api/v1/auth/options').data;
  const query = new URLSearchParams({ return_to: location.pathname + location.search });
  return (
    <Center component="main" mih="100dvh" p="md">
      <Card w={420} p="xl">
        <Stack align="center" ta="center">
          <img src={logo} alt="" width={48} height={48} />
          <Title order={1}>Keyturn</Title>
          <Text c="dimmed">Secrets and credential rotation for teams on Azure.</Text>
          {options?.banner && <Badge color="yellow">{options.banner}</Badge>}
          <ProblemAlert error={error} />
          <Button component="a" href={`/api/v1/auth/sso/entra/login?${query.toString()}`} fullWidth>
            Sign in with Microsoft Entra ID
          </Button>
        </Stack>
      </Card>
    </Center>
  );
}
