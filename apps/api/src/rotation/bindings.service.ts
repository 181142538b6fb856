import {
  type Binding,
  DELIVERY_TARGETS,
  type DeliveryTarget,
  ROTATION_SOURCES,
  type RotationSource,
} from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { Connections } from '../integrations/index.ts';
import { Problem, type Transaction } from '../platform/index.ts';
import type { Link } from './rotation.entity.ts';

export interface Bound<Capability> {
  capability: Capability;
  binding: Binding;
}

/** Joins a stored source or target to its connector and its integration's credentials. */
@Injectable()
export class Bindings {
  constructor(private readonly connections: Connections) {}

  source(tx: Transaction, projectId: string, link: Link): Promise<Bound<RotationSource>> {
    return this.#bind(tx, projectId, link, ROTATION_SOURCES);
  }

  target(tx: Transaction, projectId: string, link: Link): Promise<Bound<DeliveryTarget>> {
    return this.#bind(tx, projectId, link, DELIVERY_TARGETS);
  }

  async #bind<Capability extends { type: string; title: string; connector: string }>(
    tx: Transaction,
    projectId: string,
    link: Link,
    capabilities: Capability[],
  ): Promise<Bound<Capability>> {
    const capability = capabilities.find(({ type }) => type === link.type);
    if (!capability) throw new Error(`This release has no source or target called ${link.type}.`);

    const { integration, connection } = await this.connections.open(tx, link.integration_id);
    if (integration.project_id !== projectId) throw Problem.notFound('integration');
    if (integration.type !== capability.connector) {
      throw Problem.invalid(
        'integration_id',
        `${capability.title} needs an integration of type ${capability.connector}.`,
      );
    }
    return { capability, binding: { ...connection, options: link.options } };
  }
}
