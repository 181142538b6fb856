import { Button, Card } from '@mantine/core';
import { IconAlertTriangle, IconLock, IconMapOff } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { EmptyState } from '../ui/EmptyState.tsx';
import { TextLink } from '../ui/TextLink.tsx';

export function NotFound(): ReactNode {
  return (
    <Card>
      <EmptyState icon={IconMapOff} title="Page not found">
        <TextLink to="/">Go to the overview</TextLink>
      </EmptyState>
    </Card>
  );
}

export function NotAllowed(): ReactNode {
  return (
    <Card>
      <EmptyState icon={IconLock} title="You do not have permission to view this page">
        <TextLink to="/account">Your account</TextLink> shows your roles and where they come from. Ask an
        admin to assign you the role that you need.
      </EmptyState>
    </Card>
  );
}

/** Shown when a page throws. The usual cause is a server upgrade that removed the scripts that this tab loads. */
export function Crashed(): ReactNode {
  return (
    <Card>
      <EmptyState icon={IconAlertTriangle} title="This page could not be shown">
        Keyturn may have been upgraded, or the server is unreachable. Reload the page to try again.
      </EmptyState>
      <Button variant="default" mx="auto" mb="md" onClick={() => location.reload()}>
        Reload
      </Button>
    </Card>
  );
}
