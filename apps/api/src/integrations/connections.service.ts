import { type Connection, type ConnectorContext, isSecretField } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { Keys } from '../keys/index.ts';
import { Organization } from '../organizations/index.ts';
import { Settings, type Transaction } from '../platform/index.ts';
import { connectorOf } from './catalog.ts';
import { Integration } from './integration.entity.ts';

const SEALED_CREDENTIALS = 'integrations.sealed_credentials';

export interface OpenIntegration {
  integration: Integration;
  connection: Connection;
}

/** Moves an integration's settings between their stored form and the form that connectors use. */
@Injectable()
export class Connections {
  constructor(
    private readonly keys: Keys,
    private readonly settings: Settings,
  ) {}

  /** Splits settings into those that may be shown and those that are sealed. */
  async seal(
    tx: Transaction,
    { id, type }: Pick<Integration, 'id' | 'type'>,
    settings: Record<string, unknown>,
  ): Promise<Pick<Integration, 'settings' | 'sealed_credentials'>> {
    const { shape } = connectorOf(type).schema;
    const { secret = [], plain = [] } = Object.groupBy(Object.entries(settings), ([name]) =>
      shape[name] && isSecretField(shape[name]) ? 'secret' : 'plain',
    );
    const credentials = JSON.stringify(Object.fromEntries(secret));
    return {
      settings: Object.fromEntries(plain),
      sealed_credentials: await this.keys.seal(tx, credentials, { record: id, field: SEALED_CREDENTIALS }),
    };
  }

  /** Checks no permission: that is for the feature that acts on someone's behalf. */
  async open(tx: Transaction, id: string): Promise<OpenIntegration> {
    const integration = await tx.get(Integration, { id }, 'integration');
    const opened = await this.keys.open(tx, integration.sealed_credentials, {
      record: id,
      field: SEALED_CREDENTIALS,
    });
    const settings = { ...integration.settings, ...(JSON.parse(opened) as object) };
    return { integration, connection: { ...(await this.context(tx)), settings } };
  }

  /** Read afresh each time, so that a withdrawn grant stops working at once. */
  async context(tx: Transaction): Promise<ConnectorContext> {
    const { grants } = await tx.manager.findOneByOrFail(Organization, { id: tx.organizationId });
    const { cloud, network, managedIdentity } = this.settings;
    return { cloud, network, managedIdentity, grants };
  }
}
