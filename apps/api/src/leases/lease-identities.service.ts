import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.ts';
import { OwnIdentities, type OwnIdentity, type RotatedCredential } from '../integrations/index.ts';
import { systemActor, type Transaction } from '../platform/index.ts';
import { EngineConnections } from './engines/connections.service.ts';
import { asTarget, Engine } from './engines/engine.entity.ts';
import { EngineTypes } from './engines/types.service.ts';

/** A second secret on an engine's application, or on a leased one, would be a lease that nobody granted. */
@Injectable()
export class LeaseIdentities {
  constructor(
    private readonly connections: EngineConnections,
    private readonly types: EngineTypes,
    private readonly audit: Audit,
    identities: OwnIdentities,
  ) {
    identities.register(this);
  }

  async follow(tx: Transaction, { rotation_id, client_id, signIn }: RotatedCredential): Promise<void> {
    const affected = await tx.query<Engine>(
      `SELECT * FROM engines
       WHERE type = 'azure' AND lower(settings ->> 'client_id') = $1 AND settings ->> 'auth_method' = $2 FOR NO KEY UPDATE`,
      [client_id, signIn.auth_method],
    );
    for (const engine of affected) {
      const settings = { ...(await this.connections.settingsOf(tx, engine)), ...signIn };
      await tx.update(
        Engine,
        engine,
        await this.connections.seal(tx, engine.id, await this.types.get(engine.type), settings),
      );
      this.audit.record(tx, systemActor(tx.organizationId), {
        action: 'engine.credential_rotated',
        target: asTarget(engine),
        details: { rotation_id },
      });
    }
  }

  async list(tx: Transaction): Promise<OwnIdentity[]> {
    const engines = await tx.manager.find(Engine);
    const leased = await tx.query<{ client_id: string }>(
      "SELECT facts ->> 'client_id' AS client_id FROM leases WHERE status IN ('issuing', 'active', 'revoking')",
    );
    return [
      ...engines.map((engine): OwnIdentity => ({
        client_id: engine.settings.client_id,
        connection: engine,
        what: "a lease engine's identity",
        mayRotate: (caller) => caller.can('leases:privileged'),
      })),
      ...leased.map(({ client_id }) => ({ client_id, what: 'a leased application' })),
    ];
  }
}
