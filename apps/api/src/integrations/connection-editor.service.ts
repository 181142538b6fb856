import type { Configurable } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { type Caller, newId, type Transaction } from '../platform/index.ts';
import { ConnectionStore } from './connection-store.service.ts';
import type { ConnectionRow, ConnectionTable, StoredSettings } from './connection-table.ts';
import { CredentialPolicy } from './credential-policy.service.ts';
import type { OwnIdentity } from './own-identities.service.ts';
import { changedSettings } from './settings-change.ts';

type Values = Record<string, unknown>;

/** The connection that is being created or edited. */
export interface EditedConnection {
  table: ConnectionTable;
  kind: Configurable;
  /** The identity that the connection signs in as with these visible settings. */
  identityWith: (settings: Values) => OwnIdentity;
}

/** `before` and `after` include the credentials. */
interface Edit {
  before: Values;
  after: Values;
  stored: StoredSettings & { last_check: null };
}

/** Applies the credential policy to settings that a caller enters, and returns the columns to store. */
@Injectable()
export class ConnectionEditor {
  constructor(
    private readonly store: ConnectionStore,
    private readonly policy: CredentialPolicy,
  ) {}

  async prepareNew(
    tx: Transaction,
    caller: Caller,
    edited: EditedConnection,
    settings: Values,
  ): Promise<Edit['stored'] & { id: string }> {
    const id = newId();
    return { id, ...(await this.#accept(tx, caller, edited, id, settings)) };
  }

  async prepareEdit(
    tx: Transaction,
    caller: Caller,
    edited: EditedConnection,
    row: ConnectionRow,
    changes: Values,
  ): Promise<Edit> {
    const before = await this.store.open(tx, edited.table, row);
    const after = changedSettings(edited.kind, before, changes);
    const previous = edited.identityWith(row.settings);
    return { before, after, stored: await this.#accept(tx, caller, edited, row.id, after, previous) };
  }

  async #accept(
    tx: Transaction,
    caller: Caller,
    { table, kind, identityWith }: EditedConnection,
    id: string,
    settings: Values,
    previous?: OwnIdentity,
  ): Promise<Edit['stored']> {
    this.policy.requireMayUse(caller, settings);
    const stored = await this.store.seal(tx, table, { id, kind }, settings);
    await this.policy.requireMayAdopt(tx, caller, identityWith(stored.settings), previous);
    return { ...stored, last_check: null };
  }
}
