import { useParams } from '@tanstack/react-router';
import { api } from '../../api/client.ts';
import { useCan } from '../sign-in/me.ts';

/** Returns the current Microsoft Entra ID integration, and whether the user can make changes in its tenant. */
export function useDirectory(): { id: string; mayWrite: boolean } {
  const { id } = useParams({ from: '/integrations/$id' });
  const integration = api.useQuery('get', '/api/v1/integrations/{id}', { params: { path: { id } } }).data;
  return { id, mayWrite: useCan()('entra:write', integration) };
}
