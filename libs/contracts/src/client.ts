import createClient, { type Client, type ClientOptions } from 'openapi-fetch';
import type { components, paths } from './generated/openapi.d.ts';

export type { paths };
export type Schemas = components['schemas'];
export type KeyturnClient = Client<paths>;

/** A client whose routes, parameters and responses are typed from the server's OpenAPI document. */
export function createKeyturnClient(options: ClientOptions = {}): KeyturnClient {
  return createClient<paths>(options);
}
