import type { Connection, ConnectorContext } from '@keyturn/connectors';
import type { Permission } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Encryption } from '../encryption/index.ts';
import { Organization } from '../organizations/index.ts';
import { type Caller, Database, Problem, Settings, type Transaction } from '../platform/index.ts';
import { connectorOf } from './catalog.ts';
import { Integration } from './integration.entity.ts';
import { openSettings, sealSettings, type StoredSettings } from './sealed-settings.ts';
import { WriteLogs } from './write-logs.service.ts';

export interface OpenIntegration {
  integration: Integration;
  connection: Connection;
}

interface Conditions {
  /** The connector that the integration must be of. */
  type?: string;
  evenIfDisabled?: boolean;
}

/** Moves an integration's settings between their stored form and the form that connectors use. */
@Injectable()
export class Connections {
  constructor(
    private readonly database: Database,
    private readonly encryption: Encryption,
    private readonly settings: Settings,
    private readonly writeLogs: WriteLogs,
  ) {}

  seal(
    tx: Transaction,
    { id, type }: Pick<Integration, 'id' | 'type'>,
    settings: Record<string, unknown>,
  ): Promise<StoredSettings> {
    return sealSettings(
      this.encryption,
      tx,
      { table: 'integrations', id, kind: connectorOf(type) },
      settings,
    );
  }

  settingsOf(tx: Transaction, integration: Integration): Promise<Record<string, unknown>> {
    return openSettings(this.encryption, tx, 'integrations', integration);
  }

  /** Checks no permission: that is for the feature that acts on someone's behalf. */
  async open(tx: Transaction, id: string, conditions: Conditions = {}): Promise<OpenIntegration> {
    return this.#connect(tx, await tx.get(Integration, { id }, 'integration'), conditions);
  }

  openFor(
    caller: Caller,
    id: string,
    permission: Permission,
    conditions: Conditions = {},
  ): Promise<OpenIntegration> {
    return this.database.transaction(caller, async (tx) => {
      const integration = await tx.get(Integration, { id }, 'integration');
      caller.require(permission, integration);
      return this.#connect(tx, integration, conditions);
    });
  }

  /** Read afresh each time, so that a withdrawn grant stops working at once. */
  async context(tx: Transaction): Promise<ConnectorContext> {
    const { grants } = await tx.manager.findOneByOrFail(Organization, { id: tx.organizationId });
    const { cloud, network, managedIdentity } = this.settings;
    return { cloud, network, managedIdentity, grants, writeLog: this.writeLogs.of(tx.organizationId) };
  }

  async #connect(
    tx: Transaction,
    integration: Integration,
    { type, evenIfDisabled }: Conditions,
  ): Promise<OpenIntegration> {
    if (type && integration.type !== type) {
      throw Problem.conflict('wrong_integration_type', `This needs an integration of the type ${type}.`);
    }
    if (!integration.enabled && !evenIfDisabled) {
      throw Problem.conflict(
        'integration_disabled',
        `The integration ${integration.name} is disabled.`,
        "Enable it on its project's Integrations tab.",
      );
    }
    return {
      integration,
      connection: { ...(await this.context(tx)), settings: await this.settingsOf(tx, integration) },
    };
  }
}
