import { Accordion, Stack, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, validatedByServer } from '../../api/client.ts';
import { externalQuery } from '../../api/query-client.ts';
import { type FormSchema, type Values, visibleFields } from '../../forms/json-schema.ts';
import { Copyable } from '../../ui/Copyable.tsx';

/** Lists the permissions that the integration needs. The commands use the form's values, but never its credentials. */
export function Requirements({
  type,
  schema,
  values,
}: {
  type: string;
  schema: FormSchema;
  values: Values;
}): ReactNode {
  const visible = visibleFields(schema, values).filter(
    ([name, field]) => !field.writeOnly && typeof values[name] === 'string',
  );
  const [settled] = useDebouncedValue(
    JSON.stringify(Object.fromEntries(visible.map(([name]) => [name, values[name]]))),
    300,
  );
  const requirements = api.useQuery(
    'post',
    '/api/v1/connectors/requirements',
    { body: validatedByServer({ type, settings: JSON.parse(settled) as Values }) },
    { ...externalQuery, placeholderData: keepPreviousData },
  ).data?.data;
  if (!requirements?.length) return null;

  return (
    <Accordion variant="contained">
      <Accordion.Item value="permissions">
        <Accordion.Control>
          <Text size="sm">
            <b>Permissions that it needs:</b> {requirements.map(({ name }) => name).join(', ')}
          </Text>
        </Accordion.Control>
        <Accordion.Panel>
          <Stack gap="sm">
            {requirements.map(({ name, reason, command }) => (
              <Stack key={name} gap={4}>
                <Text size="sm">
                  <b>{name}.</b> {reason}
                </Text>
                {command && <Copyable value={command} what={`command for ${name}`} />}
              </Stack>
            ))}
          </Stack>
        </Accordion.Panel>
      </Accordion.Item>
    </Accordion>
  );
}
