import type { Connection, LeaseEngine } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { Encryption } from '../../encryption/index.ts';
import { Connections, openSettings, sealSettings, type StoredSettings } from '../../integrations/index.ts';
import { type Caller, Database, type Transaction } from '../../platform/index.ts';
import { type Engine, engineAt, type EnginePath } from './engine.entity.ts';
import { EngineTypes } from './types.service.ts';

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
    private readonly encryption: Encryption,
    private readonly connections: Connections,
    private readonly types: EngineTypes,
  ) {}

  seal(tx: Transaction, id: string, kind: LeaseEngine, values: Values): Promise<StoredSettings> {
    return sealSettings(this.encryption, tx, { table: 'engines', id, kind }, values);
  }

  settingsOf(tx: Transaction, engine: Engine): Promise<Values> {
    return openSettings(this.encryption, tx, 'engines', engine);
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
