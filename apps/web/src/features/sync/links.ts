import type { Schemas } from '../../api/client.ts';
import { submitted, type Values } from '../../forms/json-schema.ts';

/** A source or a target while it is being filled in. */
export interface Link {
  type: string;
  integration_id?: string | null;
  options: Values;
  on_drift?: 'overwrite' | 'stop';
}

/** Returns the link with only the options that apply and are filled in. */
export function linkToSend(
  link: Link | undefined,
  capabilities: Schemas['Capability'][] = [],
): Link | undefined {
  const schema = capabilities.find(({ type }) => type === link?.type)?.schema ?? {};
  return link && { ...link, options: submitted(schema, link.options) };
}
