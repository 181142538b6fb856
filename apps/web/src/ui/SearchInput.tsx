import { IconSearch } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useTextParam } from '../app/url-state.ts';
import { DebouncedInput } from './DebouncedInput.tsx';

/** Stores its text in the URL's `search` parameter. */
export function SearchInput({ label }: { label: string }): ReactNode {
  const [search, setSearch] = useTextParam('search');
  return (
    <DebouncedInput
      aria-label={label}
      placeholder={label}
      leftSection={<IconSearch size={16} />}
      value={search}
      onChange={setSearch}
      flex="1 1 200px"
      maw={{ sm: 320 }}
    />
  );
}
