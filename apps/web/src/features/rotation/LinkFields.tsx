import { Fieldset, Select, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client.ts';
import type { Values } from '../../forms/json-schema.ts';
import { SchemaFields } from '../../forms/SchemaFields.tsx';
import { useIntegrations } from '../integrations/queries.ts';
import { useProject } from '../projects/current-project.ts';

export interface Link {
  type: string;
  integration_id: string;
  options: Values;
}

interface Props {
  legend: string;
  capabilities: Schemas['Capability'][];
  link: Link | undefined;
  onChange: (link: Link | undefined) => void;
  errors: Record<string, string>;
}

/** Chooses a source or a target among those that the project's integrations offer, then its options. */
export function LinkFields({ legend, capabilities, link, onChange, errors }: Props): ReactNode {
  const integrations = useIntegrations(useProject().slug).data?.data ?? [];
  const offers = integrations.flatMap(({ id, name, type: connector }) =>
    capabilities
      .filter((capability) => capability.connector === connector)
      .map(({ type, title }) => ({ value: `${type} ${id}`, label: `${title}, through ${name}` })),
  );
  const capability = capabilities.find(({ type }) => type === link?.type);

  function choose(value: string | null): void {
    const [type, integration_id] = value?.split(' ') ?? [];
    onChange(type && integration_id ? { type, integration_id, options: {} } : undefined);
  }

  return (
    <Fieldset legend={legend}>
      <Stack gap="sm">
        <Select
          label="Kind"
          description={capability?.description}
          data={offers}
          nothingFoundMessage="Add an integration first"
          value={link ? `${link.type} ${link.integration_id}` : null}
          onChange={choose}
        />
        {link && capability && (
          <SchemaFields
            schema={capability.schema}
            integrationId={link.integration_id}
            values={link.options}
            onChange={(options) => onChange({ ...link, options })}
            errors={errors}
          />
        )}
      </Stack>
    </Fieldset>
  );
}
