import { isDeepStrictEqual } from 'node:util';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Context } from '../context.ts';
import { admit } from './admission.ts';
import { authenticate } from './authentication.ts';
import type { ClusterSecret, Subject, Workload } from './model.ts';
import { showWorkload } from './rollouts.ts';
import { status } from './status.ts';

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

type ObjectRequest = FastifyRequest<{
  Params: { namespace: string; resource: string; name?: string };
  Querystring: { dryRun?: string };
}>;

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

const may = (account: Subject, verb: string, resource: string, namespace: string): boolean =>
  account.namespace === namespace && (account.verbs[resource] ?? []).includes(verb);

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

export function kubernetesRoutes(app: FastifyInstance, context: Context): void {
  const { kubernetes: cluster, behaviour } = context;
  app.addContentTypeParser(
    STRATEGIC_MERGE,
    { parseAs: 'string' },
    app.getDefaultJsonParser('error', 'error'),
  );

  /** The object that a request names, if the caller has the verb and admission control agrees. A dry run gets a copy. */
  async function find<T extends ClusterSecret | Workload>(request: ObjectRequest, objects: T[]): Promise<T> {
    const account = await authenticate(context, request);
    const { namespace, resource, name } = request.params;
    const verb = request.method === 'GET' && !name ? 'list' : (VERBS[request.method] ?? '');
    if (!may(account, verb, resource, namespace)) {
      const message = `${resource} "${name}" is forbidden: User "${account.name}" cannot ${verb} resource "${resource}" in the namespace "${namespace}"`;
      throw status(403, 'Forbidden', message);
    }
    const found = objects.find((object) => object.namespace === namespace && object.name === name);
    if (!found) throw status(404, 'NotFound', `${resource} "${name}" not found`);
    const isDryRun = request.query.dryRun === 'All';
    if (request.method !== 'GET')
      admit(cluster, { resource, name: found.name, body: request.body, isDryRun });
    return isDryRun ? structuredClone(found) : found;
  }

  app.post('/apis/authorization.k8s.io/v1/selfsubjectaccessreviews', async (request, reply) => {
    const { verb, resource, namespace } = reviewBody.parse(request.body).spec.resourceAttributes;
    return reply
      .code(201)
      .send({ status: { allowed: may(await authenticate(context, request), verb, resource, namespace) } });
  });

  app.all(CORE, async (request: ObjectRequest) => {
    const secret = await find(request, request.params.resource === 'secrets' ? cluster.secrets : []);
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

  app.all(APPS, async (request: ObjectRequest) => {
    const workload = await find(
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
