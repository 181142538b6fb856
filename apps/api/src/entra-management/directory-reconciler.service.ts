import { isDeepStrictEqual } from 'node:util';
import {
  applicationResource,
  Applications,
  type EntraConnection,
  isNotFound,
  ServicePrincipals,
  summarizeApplication,
} from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { type ChangeResult, ManualChanges, type Reconciler } from '../background/index.ts';
import { Connections } from '../integrations/index.ts';
import { Database, Locks } from '../platform/index.ts';

interface NewCredential {
  object_id: string;
  name: string;
  expires_at: string;
}

/** The expected result of a directory change, in a form that a later read can verify. */
export type Expectation =
  | { type: 'application_created'; name: string; since: string }
  | { type: 'principal_created'; client_id: string }
  | { type: 'application' | 'principal'; object_id: string; fields: object | null }
  | { type: 'credential_removed'; object_id: string; key_id: string }
  | ({ type: 'certificate_added' | 'secret_added' } & NewCredential);

export type DirectoryIntent = Expectation & { integration_id: string };

const CLOCK_SKEW_MS = 60_000;

const resultOf = (tookEffect: boolean): ChangeResult => (tookEffect ? 'applied' : 'not_applied');

const orNull = <T>(read: Promise<T>): Promise<T | null> =>
  read.catch((error: unknown) => (isNotFound(error) ? null : Promise.reject(error)));

/** Null fields mean that the object should be gone. */
function matches(found: object | null, fields: object | null): boolean {
  if (!found || !fields) return found === fields;
  return Object.entries(fields).every(([name, value]) => isDeepStrictEqual(Reflect.get(found, name), value));
}

async function keyIdsOf(
  applications: Applications,
  { object_id, name, expires_at }: NewCredential,
): Promise<string[]> {
  const { credentials } = summarizeApplication(await applications.get(object_id));
  return credentials
    .filter((found) => found.name === name && Date.parse(found.expires_at ?? '') === Date.parse(expires_at))
    .map(({ key_id }) => key_id);
}

/** Removes a client secret whose value was lost with its response. Returns whether one was found. */
export async function removeUnseenSecret(
  connection: EntraConnection,
  secret: NewCredential,
): Promise<boolean> {
  const applications = new Applications(connection);
  const unseen = await keyIdsOf(applications, secret);
  for (const keyId of unseen) await applications.removePassword(secret.object_id, keyId);
  return unseen.length > 0;
}

@Injectable()
export class DirectoryReconciler implements Reconciler<DirectoryIntent> {
  readonly name = 'entra';

  constructor(
    private readonly database: Database,
    private readonly connections: Connections,
    private readonly locks: Locks,
    changes: ManualChanges,
  ) {
    changes.register(this);
  }

  async reconcile(organizationId: string, intent: DirectoryIntent): Promise<ChangeResult> {
    const opened = await this.database.transaction(organizationId, (tx) =>
      this.connections.open(tx, intent.integration_id, { evenIfDisabled: true }),
    );
    const connection = opened.connection as EntraConnection;
    const applications = new Applications(connection);
    const principals = new ServicePrincipals(connection);
    switch (intent.type) {
      case 'application_created': {
        const isIt = ({
          displayName,
          createdDateTime,
        }: {
          displayName?: string | null;
          createdDateTime?: string | null;
        }): boolean =>
          displayName === intent.name &&
          Date.parse(createdDateTime ?? '') > Date.parse(intent.since) - CLOCK_SKEW_MS;
        return resultOf((await applications.startingWith(intent.name)).some(isIt));
      }
      case 'principal_created':
        return resultOf((await principals.withClientId(intent.client_id)) !== undefined);
      case 'application': {
        const found = await orNull(applications.get(intent.object_id));
        return resultOf(matches(found && summarizeApplication(found), intent.fields));
      }
      case 'principal':
        return resultOf(matches(await orNull(principals.get(intent.object_id)), intent.fields));
      case 'credential_removed': {
        const { credentials } = summarizeApplication(await applications.get(intent.object_id));
        return resultOf(credentials.every(({ key_id }) => key_id !== intent.key_id));
      }
      case 'certificate_added':
        return resultOf((await keyIdsOf(applications, intent)).length > 0);
      case 'secret_added': {
        const resource = applicationResource(intent.object_id);
        return (await this.locks.hold(resource, () => removeUnseenSecret(connection, intent)))
          ? 'undone'
          : 'not_applied';
      }
    }
  }
}
