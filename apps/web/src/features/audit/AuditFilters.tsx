import { Select, SimpleGrid, TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client.ts';
import { oneOfParam } from '../../app/search-params.ts';
import { type AuditSearch, OUTCOMES } from './search.ts';

interface TypedProps {
  label: string;
  type?: 'search' | 'date';
  placeholder?: string;
  value: string | undefined;
  onChange: (value: string | undefined) => void;
}

/** Shows what is being typed while it has the focus, and otherwise what the address says. */
function Typed({ value = '', onChange, type = 'search', ...input }: TypedProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const commit = useDebouncedCallback((text: string) => onChange(text.trim() || undefined), 300);
  return (
    <TextInput
      {...input}
      type={type}
      value={draft ?? value}
      onChange={({ target }) => {
        setDraft(target.value);
        commit(target.value);
      }}
      onBlur={() => {
        commit.flush();
        setDraft(undefined);
      }}
    />
  );
}

export function AuditFilters({
  filter,
  onChange,
}: {
  filter: AuditSearch;
  onChange: (change: AuditSearch) => void;
}): ReactNode {
  const actions = api.useQuery('get', '/api/v1/audit-logs/actions').data?.data;
  return (
    <SimpleGrid cols={{ base: 2, md: 3, lg: 6 }} spacing="xs" verticalSpacing="xs">
      <Select
        label="Action"
        placeholder="Any"
        searchable
        clearable
        clearButtonProps={{ 'aria-label': 'Any action' }}
        data={actions}
        value={filter.action ?? null}
        onChange={(action) => onChange({ action: action ?? undefined })}
      />
      <Select
        label="Outcome"
        placeholder="Any"
        clearable
        clearButtonProps={{ 'aria-label': 'Any outcome' }}
        data={OUTCOMES}
        value={filter.outcome ?? null}
        onChange={(outcome) => onChange({ outcome: oneOfParam(outcome, OUTCOMES) })}
      />
      <Typed
        label="Who"
        placeholder="Whole name"
        value={filter.actor}
        onChange={(actor) => onChange({ actor })}
      />
      <Typed
        label="Target"
        placeholder="Whole name"
        value={filter.target}
        onChange={(target) => onChange({ target })}
      />
      <Typed label="From" type="date" value={filter.from} onChange={(from) => onChange({ from })} />
      <Typed label="To" type="date" value={filter.to} onChange={(to) => onChange({ to })} />
    </SimpleGrid>
  );
}
