import { Injectable } from '@nestjs/common';
import { Connections, CredentialPolicy, type Link, type Subject } from '../integrations/index.ts';
import { type Caller, Database, type Transaction } from '../platform/index.ts';
import { accountsOf } from './rotation-sources.service.ts';
import { RotationConfig } from './rotation.entity.ts';

/** Applies the credential policy to rotations. */
@Injectable()
export class RotationAccess {
  constructor(
    private readonly database: Database,
    private readonly connections: Connections,
    private readonly policy: CredentialPolicy,
  ) {
    policy.registerRotations({
      ofApplication: (tx, client_id) => tx.manager.findBy(RotationConfig, { client_id }),
      ofAccount: (tx, name) =>
        tx.query(
          `SELECT * FROM rotation_configs WHERE organization_id = current_organization()
         AND $1 IN (lower(source #>> '{options,username}'), lower(source #>> '{options,standby_username}'))`,
          [name],
        ),
    });
  }

  async requireMaySetUp(caller: Caller, source: Link, application: Subject): Promise<void> {
    const subject = await this.database.transaction(caller, async (tx) => {
      const found = await this.#subjectOf(tx, source, application);
      await this.policy.requireMayObtain(tx, caller, found);
      return found;
    });
    await this.policy.requireNoOwnAccount(caller.organizationId, subject);
  }

  /** Checked for an edit and for a manually started run. */
  async requireMaySteer(
    tx: Transaction,
    caller: Caller,
    { source, client_id }: RotationConfig,
  ): Promise<void> {
    await this.policy.requireMayObtain(tx, caller, await this.#subjectOf(tx, source, { client_id }));
  }

  /** Checked in every run, before it creates a credential and again before it publishes one. */
  async requireMayRun(config: RotationConfig): Promise<void> {
    const { organization_id, source, client_id } = config;
    const subject = await this.database.transaction(organization_id, async (tx) => {
      const found = await this.#subjectOf(tx, source, { client_id });
      await this.policy.requireStillApproved(tx, config, found);
      return found;
    });
    await this.policy.requireNoOwnAccount(organization_id, subject);
  }

  async #subjectOf(tx: Transaction, source: Link, application: Subject): Promise<Subject> {
    const accounts = accountsOf(source);
    if (accounts.length === 0 || !source.integration_id) return application;
    const { integration, connection } = await this.connections.open(tx, source.integration_id, {
      evenIfDisabled: true,
    });
    return { database: { type: integration.type, connection, accounts } };
  }
}
