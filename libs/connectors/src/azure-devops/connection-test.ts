import type { Connection } from '../connector.ts';
import { asWarning, type Finding, findingsOf, writeNotProved } from '../failure.ts';
import { DevOpsClient, type DevOpsSettings, SCOPES } from './devops-client.ts';
import { proveRunScope } from './pipeline-run.ts';
import { provePushScope } from './push-rights.ts';
import {
  manageableGroups,
  notAdministrator,
  proveGroupScope,
  type VariableGroup,
} from './variable-group-target.ts';

const DRY_RUN = "Start a rotation's dry run, which checks its own targets.";

async function checkGroups(connection: Connection<DevOpsSettings>): Promise<Finding[]> {
  const listed = await new DevOpsClient(connection, 'distributedtask').list<VariableGroup>('/variablegroups');
  const groups = listed.filter(({ type }) => type === 'Vsts');
  if (groups.length === 0) {
    const message =
      "The PAT's owner sees no variable group that Keyturn could write to, so write permission was not tested.";
    return [writeNotProved(message, "Create a group, and make the PAT's owner its Administrator.")];
  }
  const manageable = new Set((await manageableGroups(connection)).map(({ id }) => id));
  const writable = groups.find(({ id }) => manageable.has(id));
  const readOnly = groups.filter(({ id }) => !manageable.has(id)).map(({ name }) => name);
  const finding = notAdministrator(
    readOnly.slice(0, 5).join(', ') + (readOnly.length > 5 ? ' and others' : ''),
  );
  if (!writable) return [finding];
  return [
    ...(await proveGroupScope(connection, writable.name)),
    ...(readOnly.length > 0 ? [asWarning(finding)] : []),
  ];
}

async function checkRepositories(connection: Connection<DevOpsSettings>): Promise<Finding[]> {
  const [repository] = await new DevOpsClient(connection, 'git').list<{ name: string }>('/repositories');
  if (!repository)
    return [
      writeNotProved("The PAT's owner sees no repository, so permission to push is not tested.", DRY_RUN),
    ];
  return [
    ...(await provePushScope(connection, repository.name)),
    writeNotProved(
      'Permissions and policies differ from branch to branch, so this test does not cover them.',
      DRY_RUN,
    ),
  ];
}

export async function checkDevOps(connection: Connection<DevOpsSettings>): Promise<Finding[]> {
  const findings = await (connection.settings.mode === 'helm_values' ? checkRepositories : checkGroups)(
    connection,
  );
  if ((await findingsOf(() => proveRunScope(connection))).length === 0) return findings;
  const pipelines = writeNotProved(
    'Keyturn could not confirm that the token can run pipelines. This matters only for a target that runs one.',
    `Give the token the scope ${SCOPES.pipelines}.`,
  );
  return [...findings, pipelines];
}
