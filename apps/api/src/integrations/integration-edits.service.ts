import type { Connection } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import type { Transaction } from '../platform/index.ts';
import type { Integration } from './integration.entity.ts';

export interface IntegrationEdit {
  integration: Integration;
  before: Connection<Record<string, unknown>>;
  after: Connection<Record<string, unknown>>;
}

type Listener = (tx: Transaction, edit: IntegrationEdit) => Promise<void>;

/**
 * Notifies the features that use an integration when its settings are edited. A listener can reject the edit by
 * throwing.
 */
@Injectable()
export class IntegrationEdits {
  readonly #listeners: Listener[] = [];

  /** The listener runs in the edit's transaction, after the new settings are stored. */
  onEdit(listener: Listener): void {
    this.#listeners.push(listener);
  }

  async announce(tx: Transaction, edit: IntegrationEdit): Promise<void> {
    for (const listener of this.#listeners) await listener(tx, edit);
  }
}
