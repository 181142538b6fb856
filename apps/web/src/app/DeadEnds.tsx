import { Button, Card } from '@mantine/core';
import { IconAlertTriangle, IconLock, IconMapOff } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { EmptyState } from '../ui/EmptyState.tsx';
import { TextLink } from '../ui/TextLink.tsx';

export function NotFound(): ReactNode {
  return (
    <Card>
      <EmptyState icon={IconMapOff} title="There is no page at this address">
        <TextLink to="/">Go to the overview</TextLink>
      </EmptyState>
    </Card>
  );
}

export function NotAllowed(): ReactNode {
  return (
    <Card>
      <EmptyState icon={IconLock} title="Your roles do not include this page">
        <TextLink to="/account">Your account</TextLink> shows what you hold, and why. An admin can give you
        more.
      </EmptyState>
    </Card>
  );
}

/** Most often the server was upgraded, and the scripts that this tab asks for are gone. */
export function Crashed(): ReactNode {
  return (
    <Card>
      <EmptyState icon={IconAlertTriangle} title="This page could not be shown">
        Keyturn may have been upgraded, or be out of reach. Nothing was changed.
      </EmptyState>
      <Button variant="default" mx="auto" mb="md" onClick={() => location.reload()}>
        Reload
      </Button>
    </Card>
  );
}
