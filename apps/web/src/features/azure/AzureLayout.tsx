import { Outlet } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { LinkTabs } from '../../ui/LinkTabs.tsx';
import { PageHeader } from '../../ui/PageHeader.tsx';

export function AzureLayout(): ReactNode {
  return (
    <>
      <PageHeader title="Azure" description="The Azure resources that your own account can access." />
      <LinkTabs
        label="Azure"
        tabs={[
          { label: 'Resources', to: '/azure' },
          { label: 'App registrations', to: '/azure/applications' },
        ]}
      />
      <Outlet />
    </>
  );
}
