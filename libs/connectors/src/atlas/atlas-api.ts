import { hash } from 'node:crypto';
import { z } from 'zod';
import type { Connection } from '../connector.ts';
import { ConnectorError, type Finding } from '../failure.ts';
import { field, secretField } from '../fields.ts';
import { mongoDatabase } from '../mongodb/roles.ts';
import { uriSchema } from '../mongodb/uri.ts';
import { type HttpsAnswer, jsonOf, sendHttps, throwIfBusy } from '../network/https.ts';

const MEDIA_TYPE = 'application/vnd.atlas.2023-01-01+json';
const TOKEN_SHARING_MS = 10 * 60_000;

export const atlasSettingsSchema = z.strictObject({
  project_id: field(
    z
      .string()
      .trim()
      .regex(/^[\da-f]{24}$/, 'Expected 24 hexadecimal digits.'),
    { title: 'Project id' },
  ),
  cluster: field(z.string().regex(/^[A-Za-z\d][A-Za-z\d-]{0,63}$/, 'Expected the name of a cluster.'), {
    title: 'Cluster',
    description: 'Leased users can log in only to this cluster.',
  }),
  connection_uri: secretField(uriSchema({ needsLogin: false }), {
    title: 'Connection string',
    description: 'The connection string of the cluster. It needs no user name or password.',
  }),
  database: field(mongoDatabase(), {
    title: 'Database',
    description: 'The database that leased users get access to.',
  }),
  client_id: field(z.string().trim().min(1).max(200), {
    title: 'Client id',
    description: 'The client id of an Atlas service account.',
  }),
  client_secret: secretField(z.string().trim().min(1).max(1024), { title: 'Client secret' }),
  api_url: field(z.url({ protocol: /^https$/ }).default('https://cloud.mongodb.com'), {
    title: 'Administration API',
  }),
});

export type AtlasSettings = z.output<typeof atlasSettingsSchema>;

const refusal = z.object({ errorCode: z.string().regex(/^\w{1,100}$/) });

export const userLimit = (message: string): Finding => ({
  code: 'atlas_user_limit',
  message,
  fix: "An Atlas project can have at most 100 users. Delete unused users, or lower the lease engine's max_connections.",
});

function explain(response: HttpsAnswer, { client_id }: AtlasSettings): ConnectorError {
  const { status } = response;
  const code = refusal.safeParse(jsonOf(response)).data?.errorCode ?? 'no code';
  const message = `Atlas returned ${status} (${code}).`;
  if (code === 'USER_ALREADY_EXISTS')
    return new ConnectorError('refused', { code: 'atlas_user_exists', message });
  if (code.includes('LIMIT_EXCEEDED')) return new ConnectorError('refused', userLimit(message));
  throwIfBusy('Atlas', response);
  if (status === 401 || status === 403) {
    const fix = `Check the client secret of ${client_id}, that it has the role Project Database Access Admin, and that its API access list includes Keyturn's IP address.`;
    return new ConnectorError('refused', {
      code: 'atlas_access_denied',
      message,
      fix,
      field: 'client_secret',
    });
  }
  // A 404 for the project does not prove that the user is gone.
  const isMissingUser = status === 404 && code.startsWith('USER');
  return new ConnectorError(isMissingUser ? 'not_found' : 'refused', { code: 'atlas_refused', message });
}

/** Atlas rate-limits token requests, so all calls with the same credential share one token. */
const recentTokens = new Map<string, string>();

/** One project in Atlas's Administration API. */
export class AtlasProject {
  readonly #credential: string;

  constructor(private readonly connection: Connection<AtlasSettings>) {
    const { api_url, client_id, client_secret } = connection.settings;
    this.#credential = hash('sha256', JSON.stringify([api_url, client_id, client_secret]));
  }

  async call<Answer>(method: string, path: string, body?: object): Promise<Answer> {
    const headers = {
      authorization: `Bearer ${recentTokens.get(this.#credential) ?? (await this.#signIn())}`,
      accept: MEDIA_TYPE,
      ...(body && { 'content-type': MEDIA_TYPE }),
    };
    const project = `/api/atlas/v2/groups/${this.connection.settings.project_id}`;
    return this.#send(method, project + path, headers, body && JSON.stringify(body));
  }

  async #signIn(): Promise<string> {
    const { client_id, client_secret } = this.connection.settings;
    const headers = {
      authorization: `Basic ${Buffer.from(`${client_id}:${client_secret}`).toString('base64')}`,
      'content-type': 'application/x-www-form-urlencoded',
    };
    const response = await this.#send<{ access_token?: string } | undefined>(
      'POST',
      '/api/oauth/token',
      headers,
      'grant_type=client_credentials',
    );
    const token = response?.access_token ?? '';
    recentTokens.set(this.#credential, token);
    setTimeout(() => recentTokens.delete(this.#credential), TOKEN_SHARING_MS).unref();
    return token;
  }

  async #send<Answer>(
    method: string,
    path: string,
    headers: Record<string, string>,
    body?: string,
  ): Promise<Answer> {
    const { settings, network } = this.connection;
    const response = await sendHttps({
      method,
      url: new URL(path, settings.api_url),
      headers,
      body,
      guard: network.guard,
    });
    if (response.status === 401) recentTokens.delete(this.#credential);
    if (response.status >= 300) throw explain(response, settings);
    return jsonOf(response) as Answer;
  }
}
