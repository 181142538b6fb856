import {
  ConnectorError,
  findingsOf,
  LEASE_ENGINES,
  type LeaseEngine,
  pluginEngine,
} from '@keyturn/connectors';
import type { engineType, engineTypes, Returned } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { Problem, Settings } from '../../platform/index.ts';
import type { EngineRole } from './engine.entity.ts';

export function describeType(kind: LeaseEngine): Returned<typeof engineType> {
  const optional = { wait_until_usable: 'verify' in kind, sweep: 'listMarked' in kind };
  return {
    ...kind,
    config_schema: z.toJSONSchema(kind.schema, { io: 'input' }),
    role_schema: z.toJSONSchema(kind.roleSchema, { io: 'input' }),
    default_roles: kind.defaultRoles as EngineRole[],
    capabilities: [
      'ping',
      'generate',
      'renew',
      'validate',
      ...Object.entries(optional).flatMap(([name, has]) => (has ? name : [])),
    ],
  };
}

/** The built-in engine types and the plugins. A plugin's description is loaded on first use. */
@Injectable()
export class EngineTypes {
  readonly #known = new Map(LEASE_ENGINES.map((kind) => [kind.type, kind]));

  constructor(private readonly settings: Settings) {}

  /** May start a plugin's process, so do not call it inside a transaction. */
  async get(type: string): Promise<LeaseEngine> {
    const known = this.#known.get(type);
    if (known) return known;
    const plugin = this.settings.leases.plugins.find(({ name }) => name === type);
    if (!plugin) {
      throw new ConnectorError('refused', {
        code: 'plugin_unavailable',
        message: `The plugin ${type} is no longer registered.`,
        fix: 'Ask an installation operator to add the plugin to KEYTURN_PLUGINS again.',
      });
    }
    const kind = await pluginEngine(plugin);
    this.#known.set(type, kind);
    return kind;
  }

  /** Like `get`, but an unknown type is a validation error. */
  chosen(type: string): Promise<LeaseEngine> {
    if (!this.#names.includes(type))
      throw Problem.invalid('type', `Expected one of: ${this.#names.join(', ')}.`);
    return this.get(type);
  }

  async list(): Promise<Returned<typeof engineTypes>> {
    const failures = await Promise.all(
      this.#names.map((type) => findingsOf(() => this.get(type).then(() => []))),
    );
    return {
      data: [...this.#known.values()].map(describeType),
      next_cursor: null,
      unavailable: failures.flat(),
    };
  }

  get #names(): string[] {
    return [
      ...LEASE_ENGINES.map(({ type }) => type),
      ...this.settings.leases.plugins.map(({ name }) => name),
    ];
  }
}
