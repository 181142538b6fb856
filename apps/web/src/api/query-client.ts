import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { notifications } from '@mantine/notifications';
import { asProblem } from './client.ts';

declare module '@tanstack/react-query' {
  interface Register {
    mutationMeta: {
      /** The form shows the error itself. */
      inline?: boolean;
      /** The mutation changes nothing on screen, so queries are not refetched. */
      readOnly?: boolean;
    };
  }
}

const ME = ['get', '/api/v1/auth/me'];

/** After a 401, refetching the current user shows the sign-in page at the same URL. */
function handleExpiredSession(error: unknown, queryKey?: readonly unknown[]): void {
  if (asProblem(error).status === 401 && queryKey?.[1] !== ME[1])
    void queryClient.resetQueries({ queryKey: ME });
}

export const queryClient: QueryClient = new QueryClient({
  defaultOptions: {
    queries: { retry: (failures, error) => failures < 2 && (asProblem(error).status ?? 503) === 503 },
    // Results can hold secret values, which should not outlive the component that showed them.
    mutations: { gcTime: 0 },
  },
  queryCache: new QueryCache({ onError: (error, query) => handleExpiredSession(error, query.queryKey) }),
  mutationCache: new MutationCache({
    // Refetch the visible queries after every change. This is simple and never shows stale data.
    onSuccess(_data, _variables, _result, mutation) {
      if (!mutation.meta?.readOnly)
        void queryClient.invalidateQueries({ predicate: (query) => !query.meta?.external });
    },
    onError(error, _variables, _result, mutation) {
      handleExpiredSession(error);
      const { status, detail, fix } = asProblem(error);
      if (!mutation.meta?.inline && status !== 401)
        notifications.show({ color: 'red', title: detail, message: fix });
    },
  }),
});

/** Options for a query that calls an external system, and so is refetched rarely. */
export const externalQuery = { staleTime: 60_000, refetchOnWindowFocus: false, meta: { external: true } };
