import { createRootRoute } from '@tanstack/react-router';
import { SessionGate } from '../features/sign-in/SessionGate.tsx';
import { Shell } from './Shell.tsx';

export const rootRoute = createRootRoute({
  component: () => (
    <SessionGate>
      <Shell />
    </SessionGate>
  ),
});
