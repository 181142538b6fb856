import { createKeyturnClient, type Schemas } from '@keyturn/contracts/client';
import createQueryHooks from 'openapi-react-query';

export type { Schemas };
export type Problem = Schemas['Problem'];

export const client = createKeyturnClient();

/** Query and mutation hooks, typed from the server's OpenAPI document. */
export const api = createQueryHooks(client);

/** Returns the server's problem details, or a generic problem if there was no response. */
export function asProblem(
  error: unknown,
): Pick<Problem, 'code' | 'detail' | 'fix' | 'errors' | 'sign_in_url'> & { status?: number } {
  if (typeof error === 'object' && error !== null && 'detail' in error) return error as Problem;
  return {
    code: 'unreachable',
    detail: 'Cannot connect to the Keyturn server.',
    fix: 'Check your connection and try again.',
  };
}

/** Returns the data of a direct API call. Throws the problem details on failure, like the hooks. */
export async function unwrap<Data>(call: Promise<{ data?: Data; error?: unknown }>): Promise<Data> {
  const { data, error } = await call;
  if (error) throw error;
  return data as Data;
}

/** Options for `api.useInfiniteQuery` on any of the API's lists. */
export const paged = {
  initialPageParam: '',
  getNextPageParam: (page: { next_cursor: string | null }): string | null => page.next_cursor,
};

/**
 * For a request body from a form that follows a JSON Schema. The schema is known only at run time, so the compiler
 * cannot check the body. The server does, and the form shows its errors.
 */
export const validatedByServer = <Body>(body: unknown): NonNullable<Body> => body as NonNullable<Body>;
