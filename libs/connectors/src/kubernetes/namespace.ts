import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { requireServiceAccount } from '../ambient.ts';
import type { Connection } from '../connector.ts';
import { ConnectorError } from '../failure.ts';
import { field, secretField } from '../fields.ts';
import {
  type HttpsAnswer,
  type HttpsRequest,
  jsonOf,
  sendHttps,
  throwIfBusy,
  urlPath,
} from '../network/https.ts';
import { fileOf, readPem } from '../pem.ts';
import { sh } from '../shell.ts';

const withToken = { 'x-when': { auth_method: 'token' } };

export const clusterSettingsSchema = z
  .strictObject({
    auth_method: field(z.enum(['token', 'service_account']).default('token'), {
      title: 'Sign in with',
      description: "A service account's token for any cluster, or Keyturn's own service account in its own.",
    }),
    namespace: field(
      z.string().regex(/^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/, "Expected a namespace's name."),
      { title: 'Namespace' },
    ),
    server_url: field(z.url({ protocol: /^https$/, error: 'Expected an https address.' }).optional(), {
      title: 'API server',
      ...withToken,
    }),
    ca_certificate: field(z.string().max(65_536).optional(), {
      title: "The cluster's CA",
      description: 'As PEM, or the certificate-authority-data of a kubeconfig.',
      ...withToken,
    }),
    token: secretField(
      z
        .string()
        .trim()
        .regex(/^[!-~]{1,16384}$/, 'Expected a token.')
        .optional(),
      { title: 'Token', ...withToken },
    ),
  })
  .superRefine((settings, context) => {
    for (const name of ['server_url', 'token'] as const) {
      if (settings.auth_method === 'token' && !settings[name])
        context.addIssue({ code: 'custom', path: [name], message: 'Is needed with a token.' });
    }
  });

export type ClusterSettings = z.output<typeof clusterSettingsSchema>;

export type Resource = 'secrets' | 'deployments' | 'statefulsets' | 'daemonsets';
export type Verb = 'get' | 'update' | 'patch';

const METHODS = { get: 'GET', update: 'PUT', patch: 'PATCH' };

type Access = Pick<HttpsRequest, 'ca' | 'guard'> & { url: string; token: string };

function authoritiesIn(text: string): string {
  const certificates = readPem(fileOf(text)).filter(({ label }) => label === 'CERTIFICATE');
  if (certificates.length > 0) return certificates.map(({ pem }) => pem).join('');
  throw new ConnectorError('refused', {
    code: 'ca_unreadable',
    message: "The cluster's CA holds no certificate.",
    field: 'ca_certificate',
  });
}

/** The commands that give a service account the verbs that Keyturn uses on one object. */
export function grantCommand(namespace: string, resource: Resource, name: string): string {
  const [role, verbs] = [`keyturn-${resource}-${name}`, resource === 'secrets' ? 'get,update' : 'get,patch'];
  return sh`kubectl create role ${role} --namespace ${namespace} --verb ${verbs} --resource ${resource} --resource-name ${name} && kubectl create rolebinding ${role} --namespace ${namespace} --role ${role} --serviceaccount NAMESPACE:SERVICE_ACCOUNT`;
}

/** One namespace of a cluster, as one integration may use it. No kubeconfig is ever read. */
export class Namespace {
  readonly name: string;

  constructor(private readonly connection: Connection<ClusterSettings>) {
    this.name = connection.settings.namespace;
  }

  async call<T>(verb: Verb, resource: Resource, name: string, body?: object): Promise<T> {
    const api = resource === 'secrets' ? '/api/v1' : '/apis/apps/v1';
    const answer = await this.#send(
      METHODS[verb],
      api + urlPath`/namespaces/${this.name}/${resource}/${name}`,
      body,
    );
    if (answer.status === 403) throw this.#forbidden(verb, resource, name);
    if (answer.status === 404) {
      throw new ConnectorError('not_found', {
        code: 'kubernetes_not_found',
        message: `The namespace ${this.name} has no ${resource}/${name}.`,
        fix:
          resource === 'secrets'
            ? `Keyturn only updates Secrets. Create it: ${sh`kubectl create secret generic ${name} --namespace ${this.name}`}`
            : undefined,
      });
    }
    return this.#parse(answer) as T;
  }

  /** Asks the cluster whether a verb is allowed, without using it. */
  async may(verb: Verb, resource: Resource, name?: string): Promise<boolean> {
    const resourceAttributes = {
      namespace: this.name,
      verb,
      group: resource === 'secrets' ? '' : 'apps',
      resource,
      name,
    };
    const review = {
      apiVersion: 'authorization.k8s.io/v1',
      kind: 'SelfSubjectAccessReview',
      spec: { resourceAttributes },
    };
    const answer = await this.#send('POST', '/apis/authorization.k8s.io/v1/selfsubjectaccessreviews', review);
    return (this.#parse(answer) as { status?: { allowed: boolean } }).status?.allowed === true;
  }

  async require(verb: Verb, resource: Resource, name: string): Promise<void> {
    if (!(await this.may(verb, resource, name))) throw this.#forbidden(verb, resource, name);
  }

  #forbidden(verb: Verb, resource: Resource, name: string): ConnectorError {
    return new ConnectorError('refused', {
      code: 'kubernetes_verb_missing',
      message: `The service account may not ${verb} ${resource}/${name} in the namespace ${this.name}.`,
      fix: grantCommand(this.name, resource, name),
    });
  }

  #parse(answer: HttpsAnswer): object {
    const parsed = jsonOf(answer);
    if (answer.status < 300 && typeof parsed === 'object' && parsed) return parsed;
    // The message of a refused write can quote what was written, so only its reason is passed on.
    const reason = z.object({ reason: z.string().regex(/^\w{1,50}$/) }).safeParse(parsed).data?.reason;
    throw new ConnectorError('refused', {
      code: 'kubernetes_refused',
      message: `The cluster answered ${answer.status} (${reason ?? 'not as a Kubernetes API does'}).`,
    });
  }

  async #send(method: string, path: string, body?: object): Promise<HttpsAnswer> {
    const { url, token, ...trust } = await this.#access();
    const answer = await sendHttps({
      ...trust,
      method,
      url: new URL(url.replace(/\/$/, '') + path),
      headers: {
        authorization: `Bearer ${token}`,
        accept: 'application/json',
        ...(body && {
          'content-type': method === 'PATCH' ? 'application/strategic-merge-patch+json' : 'application/json',
        }),
      },
      body: body && JSON.stringify(body),
    });
    throwIfBusy('The cluster', answer);
    if (answer.status !== 401) return answer;
    throw new ConnectorError('refused', {
      code: 'kubernetes_token_refused',
      message: "The cluster does not accept the token. It has expired, or is another cluster's.",
      fix: sh`kubectl create token SERVICE_ACCOUNT --namespace ${this.name} --duration 8760h`,
      field: 'token',
    });
  }

  async #access(): Promise<Access> {
    const { settings, network, grants } = this.connection;
    const { auth_method, server_url = '', token = '', ca_certificate } = settings;
    if (auth_method === 'token')
      return {
        url: server_url,
        token,
        ca: ca_certificate ? authoritiesIn(ca_certificate) : undefined,
        guard: network.guard,
      };

    requireServiceAccount(grants, this.name);
    const absent = new ConnectorError('refused', {
      code: 'not_in_a_cluster',
      message: 'Keyturn has no Kubernetes service account token here.',
      fix: "Use a token, or mount the service account's token in Keyturn's pods.",
      field: 'auth_method',
    });
    if (!network.ownCluster) throw absent;
    const { url, directory } = network.ownCluster;
    // The kubelet replaces the token before it expires, so it is read for every call.
    const read = (file: string): Promise<string> =>
      readFile(join(directory, file), 'utf8').catch(() => Promise.reject(absent));
    return { url, token: (await read('token')).trim(), ca: await read('ca.crt'), guard: undefined };
  }
}
