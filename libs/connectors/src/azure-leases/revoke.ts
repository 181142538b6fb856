import type { Application } from '@microsoft/microsoft-graph-types';
import { Applications } from '../entra/applications.ts';
import { ConnectorError, findingsOf, isNotFound, stillUnderWay, unlessGone } from '../failure.ts';
import type { RevocationStep } from '../leasing/engine.ts';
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

const holdsRecorded = ({ facts }: AzureLease, found: Application[]): boolean =>
  found.some(({ id }) => id === facts.app_object_id);

/** Gives whether the recorded application was among them. */
async function deleteApplications(lease: AzureLease): Promise<boolean> {
  const applications = new Applications(sharingTokens(lease));
  const found = twinsFirst(lease, await applications.startingWith(lease.name));
  for (const application of found) {
    // A deleted application can be restored, and its secrets with it.
    await applications.removePasswords(application);
    await unlessGone(applications.delete(application.id ?? ''));
  }
  if (holdsRecorded(lease, found)) return true;
  if (lease.facts.app_object_id) await refuseIfRenamed(lease, applications, lease.facts.app_object_id);
  return false;
}

const deletedOnes = (lease: AzureLease): Promise<Application[]> =>
  new Applications(sharingTokens(lease)).deletedStartingWith(lease.name);

/** Graph's "not found" means either "gone" or "not replicated yet". Only time tells them apart. */
function requireSettled({ facts, settleMs }: AzureLease): void {
  if (Date.now() > Date.parse(facts.deleted_at ?? '') + settleMs) return;
  throw stillUnderWay('entra_replicating', 'Waiting for the changes to reach all of Entra’s replicas.');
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
      const application = (await deleteApplications(lease)) ? 'deleted' : 'unseen';
      return { facts: { application, deleted_at: new Date().toISOString() } };
    },
  },
  {
    name: 'straggler',
    title: 'Make sure that no application was overlooked',
    undoes: 'application',
    async perform(lease) {
      if (lease.facts.application === 'deleted') return undefined;
      if (!(await deleteApplications(lease)) && !holdsRecorded(lease, await deletedOnes(lease)))
        requireSettled(lease);
      // It may have been deleted only now, so the wait for it to become purgeable begins anew.
      return { facts: { application: 'deleted', deleted_at: new Date().toISOString() } };
    },
  },
  {
    name: 'purge',
    title: 'Purge the application',
    undoes: 'application',
    async perform(lease) {
      const applications = new Applications(sharingTokens(lease));
      const deleted = twinsFirst(lease, await deletedOnes(lease));
      for (const { id } of deleted) await unlessGone(applications.purge(id ?? ''));
      if (!holdsRecorded(lease, deleted)) requireSettled(lease);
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
