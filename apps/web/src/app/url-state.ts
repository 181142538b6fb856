import { useNavigate, useSearch } from '@tanstack/react-router';
import { textParam } from './search-params.ts';

/** Changes the open page's query, so that its view can be shared and reloaded. */
export function useRemember(): (change: object) => void {
  const navigate = useNavigate();
  return (change) =>
    void navigate({
      to: '.',
      search: (current: object) => ({ ...current, ...change }),
      replace: true,
      resetScroll: false,
    });
}

/** Like `useState`, but kept in the address. */
export function useTextParam(name: string): [string, (text: string) => void] {
  const params: Record<string, unknown> = useSearch({ strict: false });
  const remember = useRemember();
  return [textParam(params[name]) ?? '', (text) => remember({ [name]: text || undefined })];
}
