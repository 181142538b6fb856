import { Injectable } from '@nestjs/common';
import { OwnIdentities, type OwnIdentity } from '../integrations/index.ts';
import type { Transaction } from '../platform/index.ts';
import { Engine } from './engines/engine.entity.ts';

/** A second secret on an engine's application, or on a leased one, would be a lease that nobody granted. */
@Injectable()
export class LeaseIdentities {
  constructor(identities: OwnIdentities) {
    identities.alsoProtect((tx) => this.#list(tx));
  }

  async #list(tx: Transaction): Promise<OwnIdentity[]> {
    const engines = await tx.manager.find(Engine);
    const leased = await tx.query<{ client_id: string }>(
      "SELECT facts ->> 'client_id' AS client_id FROM leases WHERE status IN ('issuing', 'active', 'revoking')",
    );
    return [
      ...engines.map(({ settings }): OwnIdentity => ({
        client_id: settings.client_id,
        what: "a lease engine's identity",
        mayRotate: (caller) => caller.can('leases:privileged'),
      })),
      ...leased.map(({ client_id }) => ({ client_id, what: 'a leased application' })),
    ];
  }
}
