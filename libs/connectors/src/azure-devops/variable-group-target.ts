import { z } from 'zod';
import type { Connection, DeliveryTarget } from '../connector.ts';
import { ConnectorError, type Finding } from '../failure.ts';
import { field } from '../fields.ts';
import { urlPath } from '../network/https.ts';
import { DevOpsClient, devOpsName, type DevOpsSettings, UNUSED_ID } from './devops-client.ts';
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
  isShared?: boolean;
  variables: Record<string, { value?: string | null; isSecret?: boolean }>;
  variableGroupProjectReferences?: object[] | null;
}

const slot = ({ variable = '' }: Options): string => variable.toLowerCase();

/** Variable names are case-insensitive in Azure DevOps, so an existing variable keeps its spelling. */
const spellingIn = ({ variables }: VariableGroup, options: Options): string =>
  Object.keys(variables).find((name) => name.toLowerCase() === slot(options)) ?? options.variable ?? '';

async function readGroup(connection: Connection<DevOpsSettings>, wanted: string): Promise<VariableGroup> {
  const client = new DevOpsClient(connection, 'distributedtask');
  const listed = await client.list<VariableGroup>(urlPath`/variablegroups?groupName=${wanted}`);
  const id = listed.find(({ name }) => name.toLowerCase() === wanted.toLowerCase())?.id;
  // A list leaves out the projects that share the group, and a write must name them all.
  const group =
    id === undefined ? null : await client.json<VariableGroup | null>('GET', urlPath`/variablegroups/${id}`);
  if (!group) {
    throw new ConnectorError('not_found', {
      code: 'variable_group_not_found',
      message: `The project has no variable group ${wanted} that the PAT's owner may see.`,
      fix: "Create it under Pipelines, Library, and make the PAT's owner an Administrator of it.",
      field: 'group',
    });
  }
  if (group.type !== 'Vsts') {
    throw new ConnectorError('refused', {
      code: 'variable_group_linked',
      message: `The variable group ${wanted} is linked to a Key Vault, so its variables cannot be set directly.`,
      fix: 'Deliver to that Key Vault instead.',
      field: 'group',
    });
  }
  return group;
}

/** A write without project references is refused with a misleading 401, and some servers leave them out of a read. */
async function readForWriting(
  connection: Connection<DevOpsSettings>,
  wanted: string,
): Promise<VariableGroup> {
  const group = await readGroup(connection, wanted);
  if (group.variableGroupProjectReferences?.length) return group;
  if (group.isShared) {
    throw new ConnectorError('refused', {
      code: 'variable_group_shared',
      message: `${wanted} is shared with projects that Azure DevOps does not name. A write could remove it from them.`,
      fix: "Give the PAT's owner access to those projects, or use a group that is not shared.",
      field: 'group',
    });
  }
  const { id, name } = await new DevOpsClient(connection, 'projects').json<{ id: string; name: string }>(
    'GET',
    urlPath`/${connection.settings.project}`,
    undefined,
    'organization',
  );
  // The API has no concurrency token, so the read must come last: an edit made after it is overwritten.
  const latest = await readGroup(connection, wanted);
  const reference = { name: latest.name, description: latest.description, projectReference: { id, name } };
  return { ...latest, variableGroupProjectReferences: [reference] };
}

/** The groups of which the PAT's owner is an Administrator. */
export const manageableGroups = (connection: Connection<DevOpsSettings>): Promise<VariableGroup[]> =>
  new DevOpsClient(connection, 'distributedtask').list('/variablegroups?actionFilter=manage');

export const notAdministrator = (groups: string): Finding => ({
  code: 'variable_group_read_only',
  message: `The PAT's owner has no permission to change ${groups}.`,
  fix: "Under Pipelines, Library, open the group's Security page and give the PAT's owner the Administrator role.",
});

/** Writing a group back unchanged could undo someone's edit, so the write goes to an id that does not exist. */
export async function proveGroupScope(
  connection: Connection<DevOpsSettings>,
  group: string,
): Promise<Finding[]> {
  const { name, type, variableGroupProjectReferences } = await readForWriting(connection, group);
  const body = { name, type, variables: {}, variableGroupProjectReferences };
  const client = new DevOpsClient(connection, 'distributedtask');
  return client.proveWriteScope('PUT', `/variablegroups/${UNUSED_ID}`, body, 'organization');
}

export const variableGroupTarget: DeliveryTarget<DevOpsSettings, Options> = {
  type: 'devops_variable_group',
  title: 'Azure DevOps variable',
  description: 'Sets one secret variable of a variable group, and keeps the others.',
  schema,
  resource: ({ settings, options }) => DevOpsClient.resource(settings, `variablegroups/${options.group}`),
  // Projects can share a group, each under a name of its own.
  lock: ({ settings }) => DevOpsClient.resource({ ...settings, project: '*' }, 'variablegroups'),
  slot,
  label: ({ group, variable }) => `${variable} in ${group}`,
  defaults: (secretKey) => ({ variable: secretKey }),
  activation: pipelineRun,

  async inspect(binding) {
    const { group } = binding.options;
    const warnings = await proveGroupScope(binding, group);
    if (!(await manageableGroups(binding)).some(({ name }) => name.toLowerCase() === group.toLowerCase()))
      throw new ConnectorError('refused', { ...notAdministrator(group), field: 'group' });
    return [...warnings, ...(await inspectPipeline(binding))];
  },

  async write(binding, { value }) {
    const group = await readForWriting(binding, binding.options.group);
    const { id, name, type, description, variables, variableGroupProjectReferences } = group;
    const variable = spellingIn(group, binding.options);
    // The write replaces every variable. A secret that is sent back as it was read, with no value, keeps its own.
    const body = {
      name,
      type,
      description,
      variables: { ...variables, [variable]: { ...variables[variable], value, isSecret: true } },
      variableGroupProjectReferences,
    };
    await new DevOpsClient(binding, 'distributedtask').json(
      'PUT',
      urlPath`/variablegroups/${id}`,
      body,
      'organization',
    );
  },

  async read(binding) {
    const group = await readGroup(binding, binding.options.group);
    const variable = new Map(Object.entries(group.variables)).get(spellingIn(group, binding.options));
    if (!variable) return 'nothing';
    return variable.isSecret ? 'hidden' : { value: variable.value ?? '' };
  },
};
