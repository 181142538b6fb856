import { createRootRoute } from '@tanstack/react-router';
import { IconMapOff } from '@tabler/icons-react';
import { SessionGate } from '../features/sign-in/SessionGate.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import { Shell } from './Shell.tsx';

export const rootRoute = createRootRoute({
  component: () => (
    <SessionGate>
      <Shell />
    </SessionGate>
  ),
  notFoundComponent: () => <EmptyState icon={IconMapOff} title="There is no page at this address" />,
});
