import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { notifications } from '@mantine/notifications';
import { asProblem } from './client.ts';

declare module '@tanstack/react-query' {
  interface Register {
    mutationMeta: {
      /** The form shows the error itself. */
      inline?: boolean;
      /** It changes nothing that is on screen, so nothing needs fetching again. */
      readOnly?: boolean;
    };
  }
}

const ME = ['get', '/api/v1/auth/me'];

/** When the session has ended, asking who we are brings up the sign-in page at the same address. */
function noticeSignOut(error: unknown, queryKey?: readonly unknown[]): void {
  if (asProblem(error).status === 401 && queryKey?.[1] !== ME[1])
    void queryClient.resetQueries({ queryKey: ME });
}

export const queryClient: QueryClient = new QueryClient({
  defaultOptions: {
    queries: { retry: (failures, error) => failures < 2 && (asProblem(error).status ?? 503) === 503 },
    // Results can hold secret values, which should not outlive the component that showed them.
    mutations: { gcTime: 0 },
  },
  queryCache: new QueryCache({ onError: (error, query) => noticeSignOut(error, query.queryKey) }),
  mutationCache: new MutationCache({
    // Fetching what is on screen again after every change is simple, and is never stale.
    onSuccess(_data, _variables, _result, mutation) {
      if (!mutation.meta?.readOnly)
        void queryClient.invalidateQueries({ predicate: (query) => !query.meta?.outside });
    },
    onError(error, _variables, _result, mutation) {
      noticeSignOut(error);
      const { status, detail, fix } = asProblem(error);
      if (!mutation.meta?.inline && status !== 401)
        notifications.show({ color: 'red', title: detail, message: fix });
    },
  }),
});

/** Options for a query that reaches an outside system, and so is not repeated lightly. */
export const outside = { staleTime: 60_000, refetchOnWindowFocus: false, meta: { outside: true } };
