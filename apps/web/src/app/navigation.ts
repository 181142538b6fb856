import { type Icon, IconBrandAzure, IconFolders, IconHistory, IconRefresh } from '@tabler/icons-react';
import type { LinkProps } from '@tanstack/react-router';
import type { Schemas } from '../api/client.ts';

export interface Destination {
  label: string;
  to: NonNullable<LinkProps['to']>;
  icon: Icon;
  needs: Schemas['Permission'];
}

export const DESTINATIONS: Destination[] = [
  { label: 'Projects', to: '/projects', icon: IconFolders, needs: 'projects:read' },
  { label: 'Rotations', to: '/rotations', icon: IconRefresh, needs: 'rotations:read' },
  { label: 'Azure', to: '/azure', icon: IconBrandAzure, needs: 'azure:browse' },
  { label: 'Audit log', to: '/audit', icon: IconHistory, needs: 'audit:read' },
];
