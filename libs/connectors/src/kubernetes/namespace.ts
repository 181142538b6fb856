import { z } from 'zod';
import { peekAt } from '../azure/token-claims.ts';
import type { Connection } from '../connector.ts';
import { ConnectorError, type Finding, writeNotProved } from '../failure.ts';
import { type HttpsAnswer, jsonOf, sendHttps, throwIfBusy, urlPath } from '../network/https.ts';
import { sh } from '../shell.ts';
import { type Access, accessTo } from './access.ts';
import { admissionRefusal, DRY_RUN_UNSUPPORTED } from './admission.ts';
import { type ClusterSettings, usesEntra } from './settings.ts';
import { tokenRefused } from './tokens.ts';

export type Resource = 'secrets' | 'deployments' | 'statefulsets' | 'daemonsets';
export type Verb = 'get' | 'update' | 'patch';

const METHODS = { get: 'GET', update: 'PUT', patch: 'PATCH' };

const failureStatus = z.object({
  reason: z
    .string()
    .regex(/^\w{1,50}$/)
    .optional()
    .catch(undefined),
  message: z.string().optional(),
});

const statusOf = (response: HttpsAnswer): z.output<typeof failureStatus> =>
  failureStatus.safeParse(jsonOf(response)).data ?? {};

/** The commands that grant the verbs that Keyturn uses on one object. AKS knows an Entra identity by its object id. */
export function grantCommand(
  settings: Partial<ClusterSettings>,
  resource: Resource,
  name: string,
  objectId = 'OBJECT_ID',
): string {
  const { namespace = 'NAMESPACE' } = settings;
  const [role, verbs] = [`keyturn-${resource}-${name}`, resource === 'secrets' ? 'get,update' : 'get,patch'];
  const [flag, subject] = usesEntra(settings)
    ? ['--user', objectId]
    : ['--serviceaccount', 'NAMESPACE:SERVICE_ACCOUNT'];
  return sh`kubectl create role ${role} --namespace ${namespace} --verb ${verbs} --resource ${resource} --resource-name ${name} && kubectl create rolebinding ${role} --namespace ${namespace} --role ${role} ${flag} ${subject}`;
}

/** One namespace of a cluster, as one integration may use it. An instance signs in once, so keep it for one task only. */
export class Namespace {
  readonly name: string;
  #access: Access | undefined;

  constructor(private readonly connection: Connection<ClusterSettings>) {
    this.name = connection.settings.namespace;
  }

  async call<T>(verb: Verb, resource: Resource, name: string, body?: object, query = ''): Promise<T> {
    const api = resource === 'secrets' ? '/api/v1' : '/apis/apps/v1';
    const path = api + urlPath`/namespaces/${this.name}/${resource}/${name}` + query;
    const response = await this.#send(METHODS[verb], path, body);
    const { reason, message = '' } = statusOf(response);
    if (response.status === 403 && message.includes(`cannot ${verb} resource`))
      throw this.#forbidden(verb, resource, name);
    // A 404 from a proxy or another server says nothing about the object.
    if (response.status === 404 && reason === 'NotFound') {
      throw new ConnectorError('not_found', {
        code: 'kubernetes_not_found',
        message: `The namespace ${this.name} has no ${resource}/${name}.`,
        fix:
          resource === 'secrets'
            ? `Keyturn only updates Secrets. Create the Secret, then retry: ${sh`kubectl create secret generic ${name} --namespace ${this.name}`}`
            : `Correct the target's workloads to restart (restart). To list them: ${sh`kubectl get ${resource} --namespace ${this.name}`}`,
      });
    }
    return this.#parse(response) as T;
  }

  /** Sends a write as a server-side dry run, which passes RBAC, validation and admission control but stores nothing. */
  async rehearse(verb: Verb, resource: Resource, name: string, body: object): Promise<Finding[]> {
    try {
      await this.call(verb, resource, name, body, '?dryRun=All');
      return [];
    } catch (error) {
      if (!(error instanceof ConnectorError && error.finding.code === DRY_RUN_UNSUPPORTED)) throw error;
      return [
        writeNotProved(
          error.message,
          'Declare sideEffects: None or NoneOnDryRun on the webhook, if that is true of it.',
        ),
      ];
    }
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
    const response = await this.#send(
      'POST',
      '/apis/authorization.k8s.io/v1/selfsubjectaccessreviews',
      review,
    );
    return (this.#parse(response) as { status?: { allowed: boolean } }).status?.allowed === true;
  }

  #forbidden(verb: Verb, resource: Resource, name: string): ConnectorError {
    const { settings } = this.connection;
    return new ConnectorError('refused', {
      code: 'kubernetes_verb_missing',
      message: `The ${usesEntra(settings) ? 'Entra identity' : 'service account'} may not ${verb} ${resource}/${name} in the namespace ${this.name}.`,
      fix: grantCommand(settings, resource, name, peekAt(this.#access?.token)?.oid),
    });
  }

  #parse(response: HttpsAnswer): object {
    const parsed = jsonOf(response);
    if (response.status < 300 && typeof parsed === 'object' && parsed) return parsed;
    // The message of a refused write can quote what was written, so only its reason is passed on.
    throw new ConnectorError('refused', {
      code: 'kubernetes_refused',
      message: `The cluster returned ${response.status} (${statusOf(response).reason ?? 'not a Kubernetes response'}).`,
      fix: "Check the API server's address, any proxy in front of it, and the namespace's quotas and policies. The cluster's audit log has the full reason.",
    });
  }

  async #send(method: string, path: string, body?: object): Promise<HttpsAnswer> {
    const { url, token, ...trust } = (this.#access ??= await accessTo(this.connection));
    const response = await sendHttps({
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
    const refusal = response.status >= 400 && admissionRefusal(statusOf(response).message ?? '');
    if (refusal) throw refusal;
    throwIfBusy('The cluster', response);
    if (response.status === 401) throw tokenRefused(this.connection.settings);
    return response;
  }
}
