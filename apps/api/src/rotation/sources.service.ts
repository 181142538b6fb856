import { ConnectorError, ROTATION_SOURCES, type RotationSource } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { Bindings, type Bound, capabilityOf, type Link } from '../integrations/index.ts';
import { Problem, Settings, type Transaction } from '../platform/index.ts';
import type { RotationConfig } from './rotation.entity.ts';

export type Source = Bound<RotationSource>;

export const sourceOf = ({ type }: Link): RotationSource => capabilityOf(ROTATION_SOURCES, type);

export const accountsOf = (source: Link): string[] => sourceOf(source).accounts?.(source.options) ?? [];

export const lifetimeOf = (source: Link): number | undefined =>
  sourceOf(source).lifetimeDays?.(source.options);

/** Opens a rotation's source for work. */
@Injectable()
export class Sources {
  constructor(
    private readonly bindings: Bindings,
    private readonly settings: Settings,
  ) {}

  bind(tx: Transaction, projectId: string, source: Link): Promise<Source> {
    return this.bindings.bind(tx, projectId, source, ROTATION_SOURCES);
  }

  async open(tx: Transaction, config: RotationConfig): Promise<Source> {
    this.requireNotOurs(config.client_id);
    const source = await this.bind(tx, config.project_id, config.source);
    // The same account name on another server is someone else's account.
    if ((source.capability.resource?.(source.binding) ?? null) !== config.resource) {
      throw new ConnectorError('refused', {
        code: 'source_moved',
        message:
          "The source's integration now points at another server than the one this rotation was set up for.",
        fix: 'Point it back, or delete the rotation and set up a new one.',
      });
    }
    return source;
  }

  /** The server reads these applications' credentials from its settings, where no rotation could replace them. */
  requireNotOurs(clientId: string | null | undefined): void {
    const { entra, mail } = this.settings;
    if (!clientId || ![entra?.clientId, mail?.account.clientId].includes(clientId)) return;
    throw Problem.conflict(
      'identity_protected',
      "This is Keyturn's own sign-in or mail application, which it never rotates.",
      'Renew its credential in the settings, or let it sign in by workload identity.',
    );
  }
}
