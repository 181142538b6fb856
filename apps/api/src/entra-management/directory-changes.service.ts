import { applicationResource, Applications, type EntraConnection } from '@keyturn/connectors';
import type { Permission } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import type { AuditEntry } from '../audit/index.ts';
import { type ChangeEntry, ManualChanges } from '../background/index.ts';
import { Connections, CredentialPolicy } from '../integrations/index.ts';
import { InventoryRefresh } from '../inventory/index.ts';
import { type Caller, Database, Locks, Problem } from '../platform/index.ts';
import { RotatedApplications } from '../rotation/index.ts';
import { DirectoryReconciler, type Expectation } from './directory-reconciler.service.ts';
import { onceReplicated } from './once-replicated.ts';

/** An object in the tenant of the integration `id`. */
export interface ObjectAddress {
  id: string;
  object_id: string;
}

export type Change = Pick<AuditEntry, 'action' | 'details'> & { expects: Expectation };

/** Authorizes, serializes and audits every change to a tenant's directory. */
@Injectable()
export class DirectoryChanges {
  constructor(
    private readonly database: Database,
    private readonly locks: Locks,
    private readonly connections: Connections,
    private readonly policy: CredentialPolicy,
    private readonly rotated: RotatedApplications,
    private readonly inventoryRefresh: InventoryRefresh,
    private readonly changes: ManualChanges,
    private readonly reconciler: DirectoryReconciler,
  ) {}

  async open(caller: Caller, id: string, permission: Permission): Promise<EntraConnection> {
    return (await this.connections.openFor(caller, id, permission, { type: 'entra' }))
      .connection as EntraConnection;
  }

  /** Records the intent, makes the change, and records its outcome. */
  async change<T>(
    caller: Caller,
    id: string,
    { expects, ...entry }: Change & ChangeEntry,
    change: () => Promise<T>,
  ): Promise<T> {
    const intent = { ...expects, integration_id: id };
    const result = await this.changes.perform(caller, { reconciler: this.reconciler, intent, entry }, () =>
      onceReplicated(change),
    );
    await this.database.transaction(caller, (tx) => this.inventoryRefresh.soon(tx, id));
    return result;
  }

  async changeApplication<T>(
    caller: Caller,
    { id, object_id }: ObjectAddress,
    entry: Change,
    change: (connection: EntraConnection) => Promise<T>,
  ): Promise<T> {
    const connection = await this.open(caller, id, 'entra:write');
    const { appId, displayName } = await onceReplicated(() => new Applications(connection).get(object_id));
    const target = { type: 'application' as const, id: object_id, name: displayName ?? object_id };
    return this.change(caller, id, { ...entry, target }, () =>
      this.locks.holdFor(caller, applicationResource(object_id), async () => {
        await this.policy.requireMayChange(caller, { client_id: appId, name: displayName });
        return change(connection);
      }),
    );
  }

  /** Without `keyId`, any rotation of the application blocks the change. */
  async refuseIfRotated(caller: Caller, objectId: string, keyId?: string): Promise<void> {
    const rotations = await this.database.transaction(caller, (tx) => this.rotated.list(tx));
    const rotation = rotations.find(
      ({ application_id, key_ids }) => application_id === objectId && (!keyId || key_ids.includes(keyId)),
    );
    if (!rotation) return;
    throw Problem.conflict(
      'under_rotation',
      `This credential is managed by the rotation ${rotation.rotation_name}.`,
      'Run the rotation to replace the credential, or delete the rotation first.',
    );
  }
}
