import { Navigate } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { useMe } from '../features/sign-in/me.ts';
import { destinationsFor } from './navigation.ts';

/** Someone who may see nothing goes to their account, which says why. */
export function Home(): ReactNode {
  const [first] = destinationsFor(useMe());
  return <Navigate to={first?.to ?? '/account'} replace />;
}
