import type { Choice, Connection, Connector } from '../connector.ts';
import { findingsOf } from '../failure.ts';
import { urlPath } from '../network/https.ts';
import { checkDevOps } from './connection-test.ts';
import { DevOpsClient, type DevOpsSettings, devOpsSettingsSchema, SCOPES } from './devops-client.ts';
import { helmValuesTarget } from './helm-values-target.ts';
import { variableGroupTarget } from './variable-group-target.ts';

interface Named {
  id: number;
  name: string;
}

const byName = (items: Named[]): Choice[] => items.map(({ name }) => ({ value: name, label: name }));

const variableGroups = async (connection: Connection<DevOpsSettings>): Promise<Choice[]> =>
  byName(await new DevOpsClient(connection, 'distributedtask').list('/variablegroups'));

const repositories = async (connection: Connection<DevOpsSettings>): Promise<Choice[]> =>
  byName(await new DevOpsClient(connection, 'git').list('/repositories'));

export const devOpsConnector: Connector<DevOpsSettings> = {
  type: 'azure_devops',
  title: 'Azure DevOps',
  description: "Delivers secrets to a project's variable groups or Helm values files.",
  schema: devOpsSettingsSchema,

  check: (connection) => findingsOf(() => checkDevOps(connection)),

  requirements: ({ settings: { mode } }) => [
    mode === 'helm_values'
      ? { name: SCOPES.git, reason: "The PAT's scope, to commit to the values file." }
      : {
          name: SCOPES.distributedtask,
          reason: "The PAT's scope. Its owner must also be an Administrator of the group.",
        },
    { name: SCOPES.pipelines, reason: 'Only to run a pipeline after a delivery.' },
  ],

  lookups: {
    variable_groups: { choices: variableGroups },
    repositories: { choices: repositories },
    branches: {
      async choices(connection, { repository }) {
        if (typeof repository !== 'string') return [];
        const refs = await new DevOpsClient(connection, 'git').list<Named>(
          urlPath`/repositories/${repository}/refs?filter=heads/`,
        );
        return byName(refs.map((ref) => ({ ...ref, name: ref.name.slice('refs/heads/'.length) })));
      },
    },
    pipelines: {
      async choices(connection) {
        const pipelines = await new DevOpsClient(connection, 'pipelines').list<Named>('');
        return pipelines.map(({ id, name }) => ({ value: String(id), label: name }));
      },
    },
  },

  deliver: [variableGroupTarget, helmValuesTarget],
};
