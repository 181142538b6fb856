import { api, type Schemas } from '../../api/client.ts';
import { useMe } from '../sign-in/me.ts';

/** Every project that the person may see, for a picker. Empty while they load. */
export function useProjects(): Schemas['Project'][] {
  const enabled = useMe().permissions.includes('projects:read');
  return (
    api.useQuery('get', '/api/v1/projects', { params: { query: { limit: 1000 } } }, { enabled }).data?.data ??
    []
  );
}
