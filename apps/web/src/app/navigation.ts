import {
  type Icon,
  IconBuildings,
  IconUsers,
  IconBrandAzure,
  IconListSearch,
  IconMail,
  IconStethoscope,
  IconFolders,
  IconHistory,
  IconHourglass,
  IconLock,
  IconRefresh,
} from '@tabler/icons-react';
import type { LinkProps } from '@tanstack/react-router';
import type { Schemas } from '../api/client.ts';

export interface Destination {
  label: string;
  to: NonNullable<LinkProps['to']>;
  icon: Icon;
  needs: Schemas['Permission'] | 'installation-operator';
}

const DESTINATIONS: Destination[] = [
  { label: 'Projects', to: '/projects', icon: IconFolders, needs: 'projects:read' },
  { label: 'Rotations', to: '/rotations', icon: IconRefresh, needs: 'rotations:read' },
  { label: 'Leases', to: '/leases', icon: IconHourglass, needs: 'leases:read' },
  { label: 'Inventory', to: '/inventory', icon: IconListSearch, needs: 'integrations:read' },
  { label: 'Azure', to: '/azure', icon: IconBrandAzure, needs: 'azure:browse' },
  { label: 'Doctor', to: '/doctor', icon: IconStethoscope, needs: 'doctor:run' },
  { label: 'Notifications', to: '/notifications', icon: IconMail, needs: 'notifications:write' },
  { label: 'Access', to: '/access', icon: IconUsers, needs: 'access:read' },
  { label: 'Audit log', to: '/audit', icon: IconHistory, needs: 'audit:read' },
  { label: 'Encryption', to: '/encryption', icon: IconLock, needs: 'encryption:manage' },
  { label: 'Organizations', to: '/organizations', icon: IconBuildings, needs: 'installation-operator' },
];

export function destinationsFor({ permissions, installation_operator }: Schemas['Me']): Destination[] {
  return DESTINATIONS.filter(({ needs }) =>
    needs === 'installation-operator' ? installation_operator : permissions.includes(needs),
  );
}
