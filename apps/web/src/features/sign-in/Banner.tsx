import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client.ts';

/** The notice from KEYTURN_BANNER. The demo uses it to identify itself. */
export function Banner(): ReactNode {
  const banner = api.useQuery('get', '/api/v1/auth/options', {}, { staleTime: Infinity }).data?.banner;
  return (
    banner && (
      <Badge color="yellow" size="lg" title={banner}>
        {banner}
      </Badge>
    )
  );
}
