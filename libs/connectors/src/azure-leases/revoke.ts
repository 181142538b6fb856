import type { Application } from '@microsoft/microsoft-graph-types';
import { Applications } from '../entra/applications.ts';
import { ConnectorError, findingsOf, isNotFound, unlessGone } from '../failure.ts';
import { type RevocationStep, stillUnderWay } from '../leasing/engine.ts';
import { sh } from '../shell.ts';
import { assignmentsOf, type AzureLease, type Role, type Settings, sharingTokens } from './settings.ts';

/** The recorded application goes last, so once it is gone, so are its twins. */
function twinsFirst({ name, facts }: AzureLease, found: Application[]): Application[] {
  const isRecorded = ({ id }: Application): number => Number(id === facts.app_object_id);
  return found
    .filter(({ displayName }) => displayName === name)
    .toSorted((a, b) => isRecorded(a) - isRecorded(b));
}

/** Someone has made it their own. It loses the lease's secret and nothing else. */
async function refuseIfRenamed(lease: AzureLease, applications: Applications, id: string): Promise<void> {
  const application = await applications
    .get(id)
    .catch((error: unknown) => (isNotFound(error) ? undefined : Promise.reject(error)));
  if (!application || application.displayName === lease.name) return;
  const passwordCredentials = application.passwordCredentials?.filter(
    ({ displayName }) => displayName === lease.name,
  );
  await applications.removePasswords({ id, passwordCredentials });
  throw new ConnectorError('refused', {
    code: 'lease_object_renamed',
    message: `The application ${id} is no longer called ${lease.name}, so Keyturn removed the lease's secret and left the rest.`,
    fix: `Give up on the lease to keep the application, or restore its name: ${sh`az ad app update --id ${id} --display-name ${lease.name}`}`,
  });
}

/** Gives whether there was anything to delete. */
async function deleteApplications(lease: AzureLease): Promise<boolean> {
  const applications = new Applications(sharingTokens(lease));
  const found = twinsFirst(lease, await applications.startingWith(lease.name));
  for (const application of found) {
    // A deleted application can be restored, and its secrets with it.
    await applications.removePasswords(application);
    await unlessGone(applications.delete(application.id ?? ''));
  }
  const { app_object_id } = lease.facts;
  if (app_object_id && !found.some(({ id }) => id === app_object_id))
    await refuseIfRenamed(lease, applications, app_object_id);
  return found.length > 0;
}

export const REVOKE: RevocationStep<Settings, Role>[] = [
  {
    // First, since tokens outlive the secret. A failure must not keep the secret alive, so the last step deals with it.
    name: 'unassign',
    title: 'Try to remove the role assignment',
    undoes: 'assignment',
    async perform(lease) {
      const obstacles = await findingsOf(() => assignmentsOf(lease).delete(lease.id));
      return { facts: { assignment: obstacles.length === 0 ? 'removed' : 'remains' } };
    },
  },
  {
    name: 'delete',
    title: 'Remove the secret and delete the application',
    undoes: 'application',
    async perform(lease) {
      await deleteApplications(lease);
      return { facts: { deleted_at: new Date().toISOString() } };
    },
  },
  {
    name: 'purge',
    title: 'Purge the application',
    undoes: 'application',
    async perform(lease) {
      const applications = new Applications(sharingTokens(lease));
      const deleted = twinsFirst(lease, await applications.deletedStartingWith(lease.name));
      for (const { id } of deleted) await unlessGone(applications.purge(id ?? ''));
      if (deleted.some(({ id }) => id === lease.facts.app_object_id)) return;
      // Graph's "not found" means either "gone" or "not replicated yet". Only time tells them apart.
      const hasSettled = Date.now() > Date.parse(lease.facts.deleted_at ?? '') + lease.settleMs;
      if ((await deleteApplications(lease)) || !hasSettled)
        throw stillUnderWay(
          'entra_replicating',
          'Waiting for the deletion to reach all of Entra’s replicas.',
        );
    },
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
