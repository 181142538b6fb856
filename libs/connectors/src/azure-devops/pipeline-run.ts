import { z } from 'zod';
import type { Activation, Binding } from '../connector.ts';
import { ConnectorError, stillUnderWay } from '../failure.ts';
import { field } from '../fields.ts';
import { urlPath } from '../network/https.ts';
import { DevOpsClient, devOpsName, refOf, type DevOpsSettings } from './devops-client.ts';

export const pipelineFields = {
  pipeline_id: field(
    z.union([z.string().regex(/^\d{1,10}$/), z.int().positive()], "Expected a pipeline's number.").optional(),
    {
      title: 'Pipeline to run afterwards',
      description: 'The delivery counts as done once the run has succeeded.',
      'x-lookup': 'pipelines',
    },
  ),
  pipeline_branch: field(devOpsName().optional(), {
    title: 'Branch to run it on',
    description: "Defaults to the branch that was committed to, if any, and else to the pipeline's own.",
  }),
};

type Options = z.output<z.ZodObject<typeof pipelineFields>> & { branch?: string };

interface Run {
  id: number;
  state: string;
  result?: string;
}

function call<T>(
  binding: Binding<DevOpsSettings, Options>,
  method: string,
  path: string,
  body?: object,
): Promise<T> {
  return new DevOpsClient(binding, 'pipelines').json(
    method,
    urlPath`/${binding.options.pipeline_id ?? ''}` + path,
    body,
  );
}

export async function inspectPipeline(binding: Binding<DevOpsSettings, Options>): Promise<void> {
  if (binding.options.pipeline_id) await call(binding, 'GET', '');
}

export const pipelineRun: Activation<DevOpsSettings, Options> = {
  title: ({ pipeline_id }) => (pipeline_id ? `Run pipeline ${pipeline_id}` : undefined),

  // A run can carry a mark only if its pipeline declares one, so a lost reply means a second run.
  async start(binding) {
    const branch = binding.options.pipeline_branch ?? binding.options.branch;
    const body = branch ? { resources: { repositories: { self: { refName: refOf(branch) } } } } : {};
    return String((await call<Run>(binding, 'POST', '/runs', body)).id);
  },

  async confirm(binding, runId) {
    const { state, result } = await call<Run>(binding, 'GET', urlPath`/runs/${runId}`);
    if (state !== 'completed')
      throw stillUnderWay('pipeline_running', `Run ${runId} of the pipeline has not finished.`);
    if (result !== 'succeeded') {
      throw new ConnectorError('refused', {
        code: 'pipeline_failed',
        message: `Run ${runId} of the pipeline ended as ${result}.`,
        fix: 'Mend what its log shows, then retry. That runs the pipeline again.',
      });
    }
  },
};
