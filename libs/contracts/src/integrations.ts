import { z } from 'zod';
import { displayName, finding, id, timestamp } from './common.ts';

/** The values of a connector's form. `GET /connectors` gives the schema that they must meet. */
export const formValues = z.record(z.string(), z.unknown());

const configurable = z.object({
  type: z.string(),
  title: z.string(),
  description: z.string(),
  schema: z.record(z.string(), z.unknown()).describe('JSON Schema of its form.'),
});

/** A source or target, with the type of integration that it works through. */
const capability = configurable.extend({ connector: z.string() }).meta({ id: 'Capability' });

export const connectorCatalog = z
  .object({ connectors: z.array(configurable), sources: z.array(capability), targets: z.array(capability) })
  .meta({ id: 'ConnectorCatalog' });

export const connectionCheck = z
  .object({ status: z.enum(['success', 'failed']), findings: z.array(finding), checked_at: timestamp })
  .meta({ id: 'ConnectionCheck' });

export const integration = z
  .object({
    id,
    project_id: id,
    type: z.string(),
    name: z.string(),
    settings: formValues.describe('Without the write-only fields.'),
    last_check: connectionCheck.nullable(),
    created_at: timestamp,
  })
  .meta({ id: 'Integration' });

export const newIntegration = z.strictObject({ type: z.string(), name: displayName, settings: formValues });

export const lookupRequest = z.strictObject({ lookup: z.string().max(100), form: formValues.default({}) });

export const choice = z.object({ value: z.string(), label: z.string(), description: z.string().optional() });
