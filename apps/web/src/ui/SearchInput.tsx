import { IconSearch } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useTextParam } from '../app/url-state.ts';
import { SettlingInput } from './SettlingInput.tsx';

/** Keeps its text in the address, as `search`. */
export function SearchInput({ label }: { label: string }): ReactNode {
  const [search, setSearch] = useTextParam('search');
  return (
    <SettlingInput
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
