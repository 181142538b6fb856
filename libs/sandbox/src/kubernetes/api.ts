import { isDeepStrictEqual } from 'node:util';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Context } from '../context.ts';
import { Refusal } from '../host.ts';
import type { ClusterSecret, ServiceAccount, Workload } from './model.ts';
import { showWorkload } from './rollouts.ts';

const CORE = '/api/v1/namespaces/:namespace/:resource/:name?';
const APPS = '/apis/apps/v1/namespaces/:namespace/:resource/:name?';
const STRATEGIC_MERGE = 'application/strategic-merge-patch+json';
const VERBS: Record<string, string> = {
  GET: 'get',
  PUT: 'update',
  PATCH: 'patch',
  POST: 'create',
  DELETE: 'delete',
};

type ObjectRequest = FastifyRequest<{ Params: { namespace: string; resource: string; name?: string } }>;

const strings = z.record(z.string(), z.string());

const secretBody = z.object({
  metadata: z.object({
    name: z.string(),
    resourceVersion: z.string().optional(),
    labels: strings.optional(),
  }),
  data: z.record(z.string().regex(/^[\w.-]+$/), z.base64()).default({}),
});

const restartBody = z.object({
  spec: z.object({ template: z.object({ metadata: z.object({ annotations: strings }) }) }),
});

const reviewBody = z.object({
  spec: z.object({
    resourceAttributes: z.object({ namespace: z.string(), resource: z.string(), verb: z.string() }),
  }),
});

const status = (code: number, reason: string, message: string): Refusal =>
  new Refusal(code, { kind: 'Status', apiVersion: 'v1', status: 'Failure', code, reason, message });

const may = (account: ServiceAccount, verb: string, resource: string, namespace: string): boolean =>
  account.namespace === namespace && (account.verbs[resource] ?? []).includes(verb);

const usernameOf = ({ namespace, name }: ServiceAccount): string =>
  `system:serviceaccount:${namespace}:${name}`;

function showSecret({ name, namespace, resourceVersion, labels, data, immutable }: ClusterSecret): object {
  const metadata = { name, namespace, labels, resourceVersion: String(resourceVersion) };
  return {
    apiVersion: 'v1',
    kind: 'Secret',
    type: 'Opaque',
    metadata,
    immutable,
    ...(Object.keys(data).length > 0 && { data }),
  };
}

export function kubernetesRoutes(app: FastifyInstance, { kubernetes: cluster, behaviour }: Context): void {
  app.addContentTypeParser(
    STRATEGIC_MERGE,
    { parseAs: 'string' },
    app.getDefaultJsonParser('error', 'error'),
  );

  function authenticate({ headers }: FastifyRequest): ServiceAccount {
    const account = cluster.serviceAccounts.find(({ token }) => headers.authorization === `Bearer ${token}`);
    if (!account) throw status(401, 'Unauthorized', 'Unauthorized');
    return account;
  }

  /** The object that a request names, if the caller has the verb that the request stands for. */
  function find<T extends ClusterSecret | Workload>(request: ObjectRequest, objects: T[]): T {
    const account = authenticate(request);
    const { namespace, resource, name } = request.params;
    const verb = request.method === 'GET' && !name ? 'list' : (VERBS[request.method] ?? '');
    if (!may(account, verb, resource, namespace)) {
      const message = `${resource} "${name}" is forbidden: User "${usernameOf(account)}" cannot ${verb} resource "${resource}" in the namespace "${namespace}"`;
      throw status(403, 'Forbidden', message);
    }
    const found = objects.find((object) => object.namespace === namespace && object.name === name);
    if (!found) throw status(404, 'NotFound', `${resource} "${name}" not found`);
    return found;
  }

  app.post('/apis/authorization.k8s.io/v1/selfsubjectaccessreviews', (request, reply) => {
    const { verb, resource, namespace } = reviewBody.parse(request.body).spec.resourceAttributes;
    return reply
      .code(201)
      .send({ status: { allowed: may(authenticate(request), verb, resource, namespace) } });
  });

  app.all(CORE, (request: ObjectRequest) => {
    const secret = find(request, request.params.resource === 'secrets' ? cluster.secrets : []);
    if (request.method === 'GET') return showSecret(secret);
    const { metadata, data } = secretBody.parse(request.body);
    if (metadata.resourceVersion && metadata.resourceVersion !== String(secret.resourceVersion)) {
      throw status(
        409,
        'Conflict',
        `Operation cannot be fulfilled on secrets "${secret.name}": the object has been modified`,
      );
    }
    if (secret.immutable) {
      throw status(
        422,
        'Invalid',
        `Secret "${secret.name}" is invalid: data: Forbidden: field is immutable when \`immutable\` is set`,
      );
    }
    return showSecret(
      Object.assign(secret, { data, labels: metadata.labels, resourceVersion: secret.resourceVersion + 1 }),
    );
  });

  app.all(APPS, (request: ObjectRequest) => {
    const workload = find(
      request,
      cluster.workloads.filter(({ resource }) => resource === request.params.resource),
    );
    if (request.method !== 'GET') {
      if (request.headers['content-type'] !== STRATEGIC_MERGE) {
        throw status(415, 'UnsupportedMediaType', 'the body of the request was in an unknown format');
      }
      const annotations = {
        ...workload.annotations,
        ...restartBody.parse(request.body).spec.template.metadata.annotations,
      };
      if (!isDeepStrictEqual(annotations, workload.annotations)) {
        workload.generation += 1;
        workload.resourceVersion += 1;
        Object.assign(workload, { annotations, rolloutStartedAt: Date.now() });
      }
    }
    return showWorkload(workload, behaviour.deploymentMs);
  });
}
