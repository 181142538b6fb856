import { vaultHostOf } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { IsNull, Not } from 'typeorm';
import { Targets } from '../../delivery/index.ts';
import { Connections, IntegrationEdits } from '../../integrations/index.ts';
import { Problem, type Transaction } from '../../platform/index.ts';
import { Certificate } from '../certificate.entity.ts';

/** A certificate export or a delivery target, and the Key Vault secret that it writes. */
interface Writer {
  id: string;
  integrationId: string;
  name: string;
}

/** Keeps a certificate export from writing the same Key Vault secret as another export or a delivery target. */
@Injectable()
export class ExportNames {
  constructor(
    private readonly targets: Targets,
    private readonly connections: Connections,
    edits: IntegrationEdits,
  ) {
    targets.alsoRequire((tx, targetId) => this.requireUnshared(tx, targetId));
    edits.onEdit(async (tx, { integration, before, after }) => {
      if (vaultHostOf(before.settings) !== vaultHostOf(after.settings))
        await this.requireUnshared(tx, integration.id);
    });
  }

  /** `changedId` is the id of the certificate, target or integration that has just changed. */
  async requireUnshared(tx: Transaction, changedId: string): Promise<void> {
    await tx.lock('names in vaults');
    const exports = await this.#exports(tx);
    // The delivery feature already prevents collisions between two targets.
    if (exports.length === 0) return;
    const writers = [...exports, ...(await this.#targets(tx))];
    const settings = await this.connections.visibleSettings(
      tx,
      writers.map(({ integrationId }) => integrationId),
    );
    const bySecret = Map.groupBy(writers, ({ integrationId, name }) =>
      `${vaultHostOf(settings.get(integrationId))} ${name}`.toLowerCase(),
    );
    const shared = [...bySecret.values()]
      .filter((group) => group.length > 1)
      .flat()
      .find(({ id, integrationId }) => changedId === id || changedId === integrationId);
    if (!shared) return;
    throw Problem.conflict(
      'target_collision',
      `Keyturn already writes the Key Vault secret ${shared.name}.`,
      'Choose another secret name.',
    );
  }

  async #exports(tx: Transaction): Promise<Writer[]> {
    const certificates = await tx.manager.find(Certificate, {
      select: { id: true, export_integration_id: true, export_secret_name: true },
      where: { export_secret_name: Not(IsNull()) },
    });
    return certificates.flatMap(({ id, export_integration_id: integrationId, export_secret_name: name }) =>
      integrationId && name ? { id, integrationId, name } : [],
    );
  }

  async #targets(tx: Transaction): Promise<Writer[]> {
    return (await this.targets.ofType(tx, 'key_vault')).map(({ id, integration_id, options }) => ({
      id,
      integrationId: integration_id,
      name: String(options.secret_name),
    }));
  }
}
