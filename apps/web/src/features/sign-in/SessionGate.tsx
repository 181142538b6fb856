import { Center, Loader } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, asProblem } from '../../api/client.ts';
import { MeContext } from './me.ts';
import { SignInPage } from './SignInPage.tsx';

export function SessionGate({ children }: { children: ReactNode }): ReactNode {
  const { data: me, error } = api.useQuery('get', '/api/v1/auth/me');
  const signedOut = asProblem(error).status === 401;
  if (me && !signedOut) return <MeContext value={me}>{children}</MeContext>;
  if (error) return <SignInPage error={signedOut ? undefined : error} />;
  return (
    <Center h="100dvh">
      <Loader aria-label="Loading" />
    </Center>
  );
}
