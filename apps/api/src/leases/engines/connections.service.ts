import type { Connection, LeaseEngine } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { Connections, splitSettings } from '../../integrations/index.ts';
import { Keys } from '../../keys/index.ts';
import { type Caller, Database, type Transaction } from '../../platform/index.ts';
import { type Engine, engineAt, type EnginePath } from './engine.entity.ts';
import { EngineTypes } from './types.service.ts';

const SEALED_CREDENTIALS = 'engines.sealed_credentials';

type Values = Record<string, unknown>;

export interface OpenEngine {
  engine: Engine;
  kind: LeaseEngine;
  connection: Connection<Values>;
}

/** Moves an engine's settings between their stored form and the form that its connector uses. */
@Injectable()
export class EngineConnections {
  constructor(
    private readonly database: Database,
    private readonly keys: Keys,
    private readonly connections: Connections,
    private readonly types: EngineTypes,
  ) {}

  async seal(
    tx: Transaction,
    id: string,
    kind: LeaseEngine,
    values: Values,
  ): Promise<Pick<Engine, 'settings' | 'sealed_credentials'>> {
    const { plain, secret } = splitSettings(kind, values);
    return {
      settings: plain,
      sealed_credentials: await this.keys.seal(tx, secret, { record: id, field: SEALED_CREDENTIALS }),
    };
  }

  async settingsOf(tx: Transaction, { id, settings, sealed_credentials }: Engine): Promise<Values> {
    const secret = await this.keys.open(tx, sealed_credentials, { record: id, field: SEALED_CREDENTIALS });
    return { ...settings, ...(JSON.parse(secret) as object) };
  }

  async open(organizationId: string, find: (tx: Transaction) => Promise<Engine>): Promise<OpenEngine> {
    const opened = await this.database.transaction(organizationId, async (tx) => {
      const engine = await find(tx);
      return {
        engine,
        connection: { ...(await this.connections.context(tx)), settings: await this.settingsOf(tx, engine) },
      };
    });
    return { ...opened, kind: await this.types.get(opened.engine.type) };
  }

  openAt(caller: Caller, path: EnginePath): Promise<OpenEngine> {
    return this.open(caller.organizationId, (tx) => engineAt(tx, caller, path));
  }
}
