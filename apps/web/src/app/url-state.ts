import { useNavigate, useSearch } from '@tanstack/react-router';
import { textParam } from './search-params.ts';

/** Updates the URL's query string, so that the current view can be shared and reloaded. */
export function useUpdateSearch(): (change: object) => void {
  const navigate = useNavigate();
  return (change) =>
    void navigate({
      to: '.',
      search: (current: object) => ({ ...current, ...change }),
      replace: true,
      resetScroll: false,
    });
}

/** Like `useState`, but stored in the URL. */
export function useTextParam(name: string): [string, (text: string) => void] {
  const params: Record<string, unknown> = useSearch({ strict: false });
  const updateSearch = useUpdateSearch();
  return [textParam(params[name]) ?? '', (text) => updateSearch({ [name]: text || undefined })];
}
