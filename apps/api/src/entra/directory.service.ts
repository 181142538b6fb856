import { applicationResource, Applications, type EntraConnection } from '@keyturn/connectors';
import type { Permission } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Audit, type AuditEntry } from '../audit/index.ts';
import { Connections, OwnIdentities } from '../integrations/index.ts';
import { InventorySyncs } from '../inventory/index.ts';
import { type Caller, Database, Locks, Problem, problemFor } from '../platform/index.ts';
import { RotatedApplications } from '../rotation/index.ts';

/** An object in the tenant of the integration `id`. */
export interface ObjectAddress {
  id: string;
  object_id: string;
}

type Change = Pick<AuditEntry, 'action' | 'details'>;

/** The checks, turn-taking and audit that every change to a tenant's directory goes through. */
@Injectable()
export class Directory {
  constructor(
    private readonly database: Database,
    private readonly locks: Locks,
    private readonly connections: Connections,
    private readonly identities: OwnIdentities,
    private readonly rotated: RotatedApplications,
    private readonly syncs: InventorySyncs,
    private readonly audit: Audit,
  ) {}

  async open(caller: Caller, id: string, permission: Permission): Promise<EntraConnection> {
    return (await this.connections.openFor(caller, id, permission, { type: 'entra' }))
      .connection as EntraConnection;
  }

  /** A failure is audited too, since a call whose reply was lost may have had its effect. */
  async audited<T>(caller: Caller, id: string, entry: AuditEntry, change: () => Promise<T>): Promise<T> {
    let result: T;
    try {
      result = await change();
    } catch (error) {
      const details = { ...entry.details, code: problemFor(error)?.code };
      await this.audit.recordAlone(caller, { ...entry, outcome: 'failure', details });
      throw error;
    }
    await this.database.transaction(caller, async (tx) => {
      this.audit.record(tx, caller, entry);
      await this.syncs.soon(tx, id);
    });
    return result;
  }

  async changeApplication<T>(
    caller: Caller,
    { id, object_id }: ObjectAddress,
    entry: Change,
    change: (connection: EntraConnection) => Promise<T>,
  ): Promise<T> {
    const connection = await this.open(caller, id, 'entra:write');
    const { appId, displayName } = await new Applications(connection).get(object_id);
    const target = { type: 'application', id: object_id, name: displayName ?? object_id };
    return this.audited(caller, id, { ...entry, target }, async () => {
      await this.identities.refuse(caller, appId);
      return this.locks.hold(applicationResource(object_id), () => change(connection));
    });
  }

  /** Without `keyId`, any rotation of the application stands in the way. */
  async refuseIfRotated(caller: Caller, objectId: string, keyId?: string): Promise<void> {
    const rotations = await this.database.transaction(caller, (tx) => this.rotated.list(tx));
    const rotation = rotations.find(
      ({ application_id, key_ids }) => application_id === objectId && (!keyId || key_ids.includes(keyId)),
    );
    if (!rotation) return;
    throw Problem.conflict(
      'under_rotation',
      `The rotation ${rotation.rotation_name} looks after it.`,
      'Rotate it now, or delete the rotation first.',
    );
  }
}
