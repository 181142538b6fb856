import { z } from 'zod';
import type { Connection } from '../connector.ts';
import { ConnectorError, type Finding, writeNotProved } from '../failure.ts';
import { field, secretField } from '../fields.ts';
import { type HttpsAnswer, jsonOf, sendHttps, throwIfBusy, urlPath } from '../network/https.ts';

export const devOpsName = (): z.ZodString =>
  z
    .string()
    .trim()
    .min(1)
    .max(400)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'Contains a character that is not text.');

export const refOf = (branch: string): string => `refs/heads/${branch.replace(/^refs\/heads\//, '')}`;

export const devOpsSettingsSchema = z.strictObject({
  organization: field(
    z
      .string()
      .trim()
      .regex(/^[A-Za-z0-9][A-Za-z0-9-]{0,49}$/, "Expected the organization's name, not its address."),
    {
      title: 'Organization',
      description: 'The name after dev.azure.com/.',
    },
  ),
  project: field(devOpsName(), { title: 'Project' }),
  token: secretField(z.string().trim().min(1).max(1024), { title: 'Personal access token' }),
  mode: field(z.enum(['variable_group', 'helm_values']).default('variable_group'), {
    title: 'Mode',
    description: 'What the PAT is used and tested for: variable groups, or Helm values files in Git.',
  }),
});

export type DevOpsSettings = z.output<typeof devOpsSettingsSchema>;

/** The scope that each area of the API needs, as the portal names it. */
export const SCOPES = {
  distributedtask: 'Variable Groups (Read, create & manage)',
  git: 'Code (Read & write)',
  pipelines: 'Build (Read & execute)',
  build: 'Build (Read & execute)',
  projects: 'Project and Team (Read)',
  permissions: 'Security (Manage)',
};

/** No variable group or pipeline has this id, so a write to it changes nothing. */
export const UNUSED_ID = 2_147_483_647;

type Level = 'project' | 'organization';

const notJson = (): ConnectorError =>
  new ConnectorError('transient', {
    code: 'service_unavailable',
    message: 'The response of Azure DevOps was not JSON.',
  });

const errorBody = z.object({ typeKey: z.string(), message: z.string() });

export const branchPolicy = (): ConnectorError =>
  new ConnectorError('refused', {
    code: 'branch_policy',
    message: 'The branch accepts changes only through pull requests.',
    fix: "Give the PAT's owner 'Bypass policies when pushing' on it, or choose another branch.",
  });

const WHAT_TO_CHECK: Record<number, string> = {
  403: "Check the permissions of the PAT's owner on this object, their access level, and the organization's IP and Conditional Access policies.",
  404: "Check the project, repository, file path or pipeline id in the integration and the target, and that the PAT's owner may see it.",
};

/** Calls one area of Azure DevOps' API with a personal access token. */
export class DevOpsClient {
  constructor(
    private readonly connection: Connection<DevOpsSettings>,
    private readonly area: keyof typeof SCOPES,
  ) {}

  /** Names one of the project's objects, for locks and collisions. */
  static resource({ organization, project }: DevOpsSettings, path: string): string {
    return `azure-devops:${organization}/${project}/${path}`.toLowerCase();
  }

  async json<T>(method: string, path: string, body?: object, level: Level = 'project'): Promise<T> {
    const parsed = jsonOf(await this.#send(method, path, body, level));
    if (parsed !== undefined) return parsed as T;
    throw notJson();
  }

  /** For optional checks. Returns undefined if the PAT is not allowed to make the request. */
  async ifAllowed<T>(method: string, path: string, body?: object, level?: Level): Promise<T | undefined> {
    const response = await this.#request(method, path, body, level);
    if (response.status === 401 || response.status === 403) return undefined;
    if (response.status === 200) return jsonOf(response) as T | undefined;
    throw this.#explain(response);
  }

  /**
   * Sends a write that cannot take effect. Azure DevOps checks a token's scope before it looks at the request, so
   * 400 and 404 prove the scope, and 401 shows that it is missing.
   */
  async proveWriteScope(method: string, path: string, body: object, level?: Level): Promise<Finding[]> {
    const response = await this.#request(method, path, body, level);
    if (response.status === 400 || response.status === 404) return [];
    const error = this.#explain(response);
    if (error.finding.field === 'token') throw error;
    const message = `Keyturn could not check that the personal access token has the scope ${SCOPES[this.area]}: Azure DevOps returned ${response.status}.`;
    return [writeNotProved(message, "Check the token's scopes under User settings, Personal access tokens.")];
  }

  async list<T>(path: string): Promise<T[]> {
    const items: T[] = [];
    let page = path;
    for (;;) {
      const response = await this.#send('GET', page);
      const found = (jsonOf(response) as { value?: T[] } | undefined)?.value;
      // An unreadable list must not look like an empty one.
      if (!found) throw notJson();
      items.push(...found);
      const token = response.headers['x-ms-continuationtoken'];
      if (typeof token !== 'string') return items;
      page = path + (path.includes('?') ? '&' : '?') + urlPath`continuationToken=${token}`;
    }
  }

  async bytes(path: string): Promise<Buffer> {
    return (await this.#send('GET', path)).body;
  }

  async #send(method: string, path: string, body?: object, level?: Level): Promise<HttpsAnswer> {
    const response = await this.#request(method, path, body, level);
    if (response.status === 200 || response.status === 201) return response;
    throw this.#explain(response);
  }

  async #request(
    method: string,
    path: string,
    body?: object,
    level: Level = 'project',
  ): Promise<HttpsAnswer> {
    const { settings, network } = this.connection;
    if (!network.devOpsUrl) {
      throw new ConnectorError('refused', {
        code: 'devops_not_configured',
        message: 'No Azure DevOps URL is configured for this installation.',
        fix: 'Ask an installation operator to set AZURE_DEVOPS_URL.',
      });
    }
    const root =
      urlPath`/${settings.organization}` + (level === 'project' ? urlPath`/${settings.project}` : '');
    const query = `${path.includes('?') ? '&' : '?'}api-version=7.1`;
    const response = await sendHttps({
      method,
      url: new URL(`${network.devOpsUrl}${root}/_apis/${this.area}${path}${query}`),
      headers: {
        authorization: `Basic ${Buffer.from(`:${settings.token}`).toString('base64')}`,
        ...(body && { 'content-type': 'application/json' }),
      },
      body: body && JSON.stringify(body),
      guard: undefined,
    });
    throwIfBusy('Azure DevOps', response);
    return response;
  }

  #explain(response: HttpsAnswer): ConnectorError {
    const { status } = response;
    const { organization } = this.connection.settings;
    const newToken = `Create a PAT with the scope ${SCOPES[this.area]} at ${this.connection.network.devOpsUrl}/${organization}/_usersSettings/tokens, and enter it in the integration.`;
    if (status === 203 || (status >= 300 && status < 400)) {
      const message = `Azure DevOps returned its sign-in page (${status}), so the personal access token has expired, was revoked or is mistyped.`;
      return new ConnectorError('refused', { code: 'pat_expired', message, fix: newToken, field: 'token' });
    }
    if (status === 401) {
      const message = `Azure DevOps refused the personal access token. It has expired, or lacks the scope ${SCOPES[this.area]}.`;
      return new ConnectorError('refused', { code: 'pat_refused', message, fix: newToken, field: 'token' });
    }
    const { data } = errorBody.safeParse(jsonOf(response));
    // This message describes the secret that was found, so it is not passed on.
    if (data?.message.includes('VS403654')) {
      return new ConnectorError('refused', {
        code: 'push_protection',
        message: "The repository's push protection rejected the commit because it contains a secret.",
        fix: 'Deliver to a variable group or a Key Vault instead.',
      });
    }
    if (data?.typeKey === 'GitRefUpdateRejectedByPolicyException') return branchPolicy();
    const message = `Azure DevOps returned ${status}: ${data?.message ?? `check that the organization ${organization} exists.`}`;
    return new ConnectorError(status === 404 ? 'not_found' : 'refused', {
      code: status === 404 ? 'devops_not_found' : 'devops_refused',
      message,
      fix: WHAT_TO_CHECK[status],
    });
  }
}
