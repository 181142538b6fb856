import type { Application } from '@microsoft/microsoft-graph-types';
import { replicating } from '../entra/replication.ts';
import { ServicePrincipals } from '../entra/service-principals.ts';
import { ConnectorError, findingsOf, isNotFound } from '../failure.ts';
import type { RevocationStep } from '../leasing/engine.ts';
import { sh } from '../shell.ts';
import { NO_WRITE_LOG } from '../write-log.ts';
import {
  applicationsOf,
  assignmentsOf,
  type AzureLease,
  type Role,
  type Settings,
  sharingTokens,
} from './settings.ts';

/** A 404 from Graph means either deleted or not replicated yet. It is trusted only after the replication delay. */
function requireSettled({ settleMs }: AzureLease, since: Date | string): void {
  if (Date.now() <= +new Date(since) + settleMs) throw replicating();
}

/** Makes a call on an object that was last changed at `since`. Returns undefined once the object is certainly gone. */
async function unlessCertainlyGone<T>(
  lease: AzureLease,
  since: Date | string,
  call: Promise<T>,
): Promise<T | undefined> {
  try {
    return await call;
  } catch (error) {
    if (!isNotFound(error)) throw error;
    requireSettled(lease, since);
    return undefined;
  }
}

/** A deleted application can be restored with its credentials, so they are removed first. */
async function removeCredentials(
  lease: AzureLease,
  { id = '', passwordCredentials = [], keyCredentials = [], displayName }: Application,
): Promise<void> {
  const applications = applicationsOf(lease);
  const isOurs = (credential: { displayName?: string | null }): boolean =>
    displayName === lease.name || credential.displayName === lease.name;
  // A stale read may lack the recorded credential.
  const keyIds = new Set([
    ...passwordCredentials.filter(isOurs).map(({ keyId }) => keyId),
    lease.facts.key_id,
  ]);
  for (const keyId of keyIds) if (keyId) await applications.removePassword(id, keyId);
  if (!lease.facts.certificate_thumbprint && !keyCredentials.some(isOurs)) return;
  await applications.call('PATCH', id, '', { keyCredentials: keyCredentials.filter((key) => !isOurs(key)) });
}

async function deleteApplication(lease: AzureLease, id: string): Promise<void> {
  const applications = applicationsOf(lease);
  const application = await applications.get(id);
  await removeCredentials(lease, application);
  if (application.displayName === lease.name) return applications.delete(id);
  throw new ConnectorError('refused', {
    code: 'lease_object_renamed',
    message: `The application ${id} is no longer called ${lease.name}, so Keyturn removed the lease's credential and left the rest.`,
    fix: `Give up on the lease to keep the application, or restore its name: ${sh`az ad app update --id ${id} --display-name ${lease.name}`}`,
  });
}

/**
 * A lost response can leave applications with the lease's name and no recorded id. They have no credential and no
 * role. Each id is logged before the deletion, because Application.ReadWrite.OwnedBy cannot list deleted items.
 */
async function eraseDuplicates(lease: AzureLease): Promise<void> {
  const { name, facts, writeLog = NO_WRITE_LOG } = lease;
  const applications = applicationsOf(lease);
  const resource = `lease:${name}`;
  if (facts.duplicates === 'possible' || !facts.app_object_id) requireSettled(lease, lease.startedAt);

  const known = await writeLog.read(resource);
  const found = {
    removing: await applications.startingWith(name),
    removed: await applications.deletedStartingWith(name),
  };
  for (const state of ['removing', 'removed'] as const) {
    for (const { id = '', displayName } of found[state]) {
      if (displayName === name && id !== facts.app_object_id && !known.has(id))
        await writeLog.record(resource, id, state);
    }
  }
  for (const [id, { state }] of await writeLog.read(resource)) {
    if (state !== 'removing') continue;
    await unlessCertainlyGone(lease, lease.startedAt, applications.delete(id));
    await writeLog.record(resource, id, 'removed');
  }
  for (const [id, { isRecent }] of await writeLog.read(resource)) {
    await applications.purge(id).catch((error: unknown) => {
      if (!isNotFound(error)) throw error;
      if (isRecent) throw replicating();
    });
    await writeLog.record(resource, id, undefined);
  }
}

function purging(name: string, title: string, undoes: string, fact: string): RevocationStep<Settings, Role> {
  return {
    name,
    title,
    undoes,
    async perform(lease) {
      const { [fact]: id, deleted_at = lease.startedAt } = lease.facts;
      if (id) await unlessCertainlyGone(lease, deleted_at, applicationsOf(lease).purge(id));
    },
  };
}

export const REVOKE: RevocationStep<Settings, Role>[] = [
  {
    // The role goes first, because tokens outlive the secret. A failure must not delay removing the secret, so the
    // last step retries.
    name: 'unassign',
    title: 'Try to remove the role assignment',
    undoes: 'assignment',
    async perform(lease) {
      const obstacles = await findingsOf(() => assignmentsOf(lease).delete(lease.id));
      return { facts: { assignment: obstacles.length === 0 ? 'removed' : 'remains' } };
    },
  },
  {
    // Without a recorded service principal there is no credential yet, so waiting here is safe.
    name: 'find_principal',
    title: 'Find the service principal',
    undoes: 'principal',
    async perform(lease) {
      const { sp_object_id, client_id } = lease.facts;
      if (sp_object_id || !client_id) return undefined;
      const principal = await new ServicePrincipals(sharingTokens(lease)).withClientId(client_id);
      if (!principal?.id) return requireSettled(lease, lease.startedAt);
      return { facts: { sp_object_id: principal.id } };
    },
  },
  {
    name: 'delete_application',
    title: 'Remove the credential and delete the application',
    undoes: 'application',
    async perform(lease) {
      const { app_object_id } = lease.facts;
      if (app_object_id)
        await unlessCertainlyGone(lease, lease.startedAt, deleteApplication(lease, app_object_id));
      return { facts: { deleted_at: new Date().toISOString() } };
    },
  },
  // Purging the application would leave its deleted service principal, which counts against the quota.
  purging('purge_principal', 'Purge the service principal', 'principal', 'sp_object_id'),
  purging('purge', 'Purge the application', 'application', 'app_object_id'),
  {
    name: 'duplicates',
    title: 'Remove any duplicate application',
    undoes: 'application',
    perform: eraseDuplicates,
  },
  {
    name: 'confirm',
    title: 'Make sure that the role assignment is gone',
    undoes: 'assignment',
    async perform(lease) {
      if (lease.facts.assignment !== 'removed') await assignmentsOf(lease).delete(lease.id);
      return { facts: { assignment: 'removed' } };
    },
  },
];
