import { Select, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client.ts';
import { oneOfParam } from '../../app/search-params.ts';
import { DebouncedInput } from '../../ui/DebouncedInput.tsx';
import { type AuditSearch, OUTCOMES } from './search.ts';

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
      <DebouncedInput
        label="Who"
        placeholder="Exact name"
        value={filter.actor}
        onChange={(text) => onChange({ actor: text || undefined })}
      />
      <DebouncedInput
        label="Target"
        placeholder="Exact name"
        value={filter.target}
        onChange={(text) => onChange({ target: text || undefined })}
      />
      <DebouncedInput
        label="From"
        type="date"
        value={filter.from}
        onChange={(text) => onChange({ from: text || undefined })}
      />
      <DebouncedInput
        label="To"
        type="date"
        value={filter.to}
        onChange={(text) => onChange({ to: text || undefined })}
      />
    </SimpleGrid>
  );
}
