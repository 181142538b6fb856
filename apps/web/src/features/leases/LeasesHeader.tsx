import type { ReactNode } from 'react';
import { LinkTabs } from '../../ui/LinkTabs.tsx';
import { PageHeader } from '../../ui/PageHeader.tsx';

export function LeasesHeader({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <PageHeader
        title="Leases"
        description="Short-lived credentials, made on request and removed when their time is up."
      >
        {children}
      </PageHeader>
      <LinkTabs
        label="Leases and engines"
        tabs={[
          { label: 'Leases', to: '/leases' },
          { label: 'Engines', to: '/leases/engines' },
        ]}
      />
    </>
  );
}
