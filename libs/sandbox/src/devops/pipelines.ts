import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { Context } from '../context.ts';
import { authorize, devOpsError, type DevOpsRequest, listOf, PROJECT_APIS } from './access.ts';
import type { DevOps } from './model.ts';

type Pipeline = DevOps['pipelines'][number];

const runBody = z.object({
  resources: z.object({ repositories: z.object({ self: z.object({ refName: z.string() }) }) }).optional(),
});

export function pipelineRoutes(app: FastifyInstance, { devOps, behaviour }: Context): void {
  function find(request: DevOpsRequest): Pipeline {
    authorize(
      devOps,
      request,
      request.method === 'POST' && request.url.includes('/runs') ? 'build_execute' : 'build',
    );
    const pipeline = devOps.pipelines.find(({ id }) => String(id) === request.params.id);
    if (!pipeline) throw devOpsError(404, 'PipelineNotFoundException', 'The pipeline does not exist.');
    return pipeline;
  }

  function showRun({ runs, result }: Pipeline, id: number): object {
    const run = runs[id - 1];
    if (!run) throw devOpsError(404, 'RunNotFoundException', 'The run does not exist.');
    return Date.now() < run.startedAt + behaviour.deploymentMs
      ? { id, state: 'inProgress' }
      : { id, state: 'completed', result };
  }

  app.get(`${PROJECT_APIS}/pipelines`, (request: DevOpsRequest) => {
    authorize(devOps, request, 'build');
    return listOf(devOps.pipelines.map(({ id, name }) => ({ id, name })));
  });

  app.get(`${PROJECT_APIS}/pipelines/:id`, (request: DevOpsRequest) => {
    const { id, name } = find(request);
    return { id, name };
  });

  app.get(`${PROJECT_APIS}/build/definitions/:id`, (request: DevOpsRequest) => {
    const { id, name, queueStatus = 'enabled' } = find(request);
    return { id, name, queueStatus, path: '\\', project: devOps.project, process: { type: 2 } };
  });

  function refToRun(request: DevOpsRequest): string {
    const ref = runBody.parse(request.body).resources?.repositories.self.refName ?? 'refs/heads/main';
    if (!Object.keys(devOps.repositories[0]?.branches ?? {}).some((name) => ref === `refs/heads/${name}`))
      throw devOpsError(400, 'PipelineValidationException', `Unable to resolve the reference ${ref}.`);
    return ref;
  }

  app.post(`${PROJECT_APIS}/pipelines/:id/preview`, (request: DevOpsRequest) => {
    find(request);
    refToRun(request);
    return { finalYaml: 'steps: []' };
  });

  app.post(`${PROJECT_APIS}/pipelines/:id/runs`, (request: DevOpsRequest) => {
    const pipeline = find(request);
    if (pipeline.deniesQueueing)
      throw devOpsError(
        403,
        'AccessDeniedException',
        'TF215106: Access denied. Queue builds permission is needed.',
      );
    if (pipeline.queueStatus === 'disabled')
      throw devOpsError(400, 'DefinitionDisabledException', 'The definition is disabled.');
    return showRun(pipeline, pipeline.runs.push({ startedAt: Date.now(), ref: refToRun(request) }));
  });

  app.get(`${PROJECT_APIS}/pipelines/:id/runs/:run`, (request: DevOpsRequest) =>
    showRun(find(request), Number(request.params.run)),
  );
}
