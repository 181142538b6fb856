import { createContext, use } from 'react';
import type { Schemas } from '../../api/client.ts';

export const ProjectContext = createContext<Schemas['Project'] | undefined>(undefined);

export function useProject(): Schemas['Project'] {
  const project = use(ProjectContext);
  if (!project) throw new Error('useProject must be called inside ProjectLayout.');
  return project;
}
