import { useParams } from '@tanstack/react-router';
import { api } from '../../api/client.ts';
import { useCan } from '../sign-in/me.ts';

/** The integration that these pages work through, and whether the person may change its tenant. */
export function useDirectory(): { id: string; mayWrite: boolean } {
  const { id } = useParams({ from: '/integrations/$id' });
  const integration = api.useQuery('get', '/api/v1/integrations/{id}', { params: { path: { id } } }).data;
  return { id, mayWrite: useCan()('entra:write', integration) };
}
