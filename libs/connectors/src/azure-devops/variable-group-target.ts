import { z } from 'zod';
import type { Binding, DeliveryTarget } from '../connector.ts';
import { ConnectorError } from '../failure.ts';
import { field } from '../fields.ts';
import { urlPath } from '../network/https.ts';
import { DevOpsClient, devOpsName, type DevOpsSettings } from './devops-client.ts';
import { inspectPipeline, pipelineFields, pipelineRun } from './pipeline-run.ts';

const schema = z.strictObject({
  group: field(devOpsName(), { title: 'Variable group', 'x-lookup': 'variable_groups' }),
  variable: field(
    z
      .string()
      .regex(/^[\w.-]{1,400}$/, 'Use letters, digits, dots, hyphens and underscores.')
      .optional(),
    {
      title: 'Variable',
      description: "Stored as a secret. Defaults to the secret's key.",
    },
  ),
  ...pipelineFields,
});

type Options = z.output<typeof schema>;

export interface VariableGroup {
  id: number;
  name: string;
  type: string;
  description?: string;
  variables: Record<string, { value?: string | null; isSecret?: boolean }>;
  variableGroupProjectReferences?: object[] | null;
}

const slot = ({ variable = '' }: Options): string => variable.toLowerCase();

/** Azure DevOps ignores the case of a variable's name, so the spelling that is there already stays. */
const spellingIn = ({ variables }: VariableGroup, options: Options): string =>
  Object.keys(variables).find((name) => name.toLowerCase() === slot(options)) ?? options.variable ?? '';

async function readGroup(binding: Binding<DevOpsSettings, Options>): Promise<VariableGroup> {
  const client = new DevOpsClient(binding, 'distributedtask');
  const wanted = binding.options.group;
  const listed = await client.list<VariableGroup>(urlPath`/variablegroups?groupName=${wanted}`);
  const id = listed.find(({ name }) => name.toLowerCase() === wanted.toLowerCase())?.id;
  // A list leaves out the projects that share the group, and a write must name them all.
  const group =
    id === undefined ? null : await client.json<VariableGroup | null>('GET', urlPath`/variablegroups/${id}`);
  if (!group) {
    throw new ConnectorError('not_found', {
      code: 'variable_group_not_found',
      message: `The project has no variable group ${wanted} that the token's owner may see.`,
      fix: "Create it under Pipelines, Library, and make the token's owner an Administrator of it.",
      field: 'group',
    });
  }
  if (group.type !== 'Vsts') {
    throw new ConnectorError('refused', {
      code: 'variable_group_linked',
      message: `${wanted} takes its values from a Key Vault.`,
      fix: 'Deliver to that vault instead.',
      field: 'group',
    });
  }
  return group;
}

/** A write without them is refused with a misleading 401, and some servers leave them out of a read. */
async function projectReferencesOf(
  binding: Binding<DevOpsSettings>,
  group: VariableGroup,
): Promise<object[]> {
  if (group.variableGroupProjectReferences?.length) return group.variableGroupProjectReferences;
  const { id, name } = await new DevOpsClient(binding, 'projects').json<{ id: string; name: string }>(
    'GET',
    urlPath`/${binding.settings.project}`,
    undefined,
    'organization',
  );
  return [{ name: group.name, description: group.description, projectReference: { id, name } }];
}

export const variableGroupTarget: DeliveryTarget<DevOpsSettings, Options> = {
  type: 'devops_variable_group',
  title: 'Azure DevOps variable',
  description: 'Sets one secret variable of a variable group, and keeps the others.',
  schema,
  resource: ({ settings, options }) => DevOpsClient.resource(settings, `variablegroups/${options.group}`),
  slot,
  label: ({ group, variable }) => `${variable} in ${group}`,
  defaults: (secretKey) => ({ variable: secretKey }),
  inspect: inspectPipeline,
  activation: pipelineRun,

  async write(binding, { value }) {
    const group = await readGroup(binding);
    const { id, name, type, description, variables } = group;
    const variable = spellingIn(group, binding.options);
    // The write replaces every variable. A secret that is sent back as it was read, with no value, keeps its own.
    const body = {
      name,
      type,
      description,
      variables: { ...variables, [variable]: { ...variables[variable], value, isSecret: true } },
      variableGroupProjectReferences: await projectReferencesOf(binding, group),
    };
    await new DevOpsClient(binding, 'distributedtask').json(
      'PUT',
      urlPath`/variablegroups/${id}`,
      body,
      'organization',
    );
  },

  async read(binding) {
    const group = await readGroup(binding);
    const variable = new Map(Object.entries(group.variables)).get(spellingIn(group, binding.options));
    if (!variable) return 'nothing';
    return variable.isSecret ? 'hidden' : { value: variable.value ?? '' };
  },
};
