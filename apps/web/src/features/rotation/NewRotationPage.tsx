import { useRouter, useSearch } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { NewRotationForm } from './NewRotationForm.tsx';

export function NewRotationPage(): ReactNode {
  const { history } = useRouter();
  const prefill = useSearch({ from: '/projects/$project/rotations/new' });
  return <NewRotationForm prefill={prefill} onCancel={() => history.back()} />;
}
