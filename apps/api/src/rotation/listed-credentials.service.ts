import { ConnectorError, markOf, replicating } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { Operation, type Run } from '../operations/index.ts';
import { Settings, type Transaction } from '../platform/index.ts';
import { Ledger, standing } from './ledger.service.ts';
import { ROTATE, type RotationConfig } from './rotation.entity.ts';
import type { Source } from './sources.service.ts';

const runsOf = (tx: Transaction, { id }: RotationConfig): Promise<Operation[]> =>
  tx.manager.find(Operation, {
    select: { id: true, steps: true, finished_at: true },
    where: { kind: ROTATE, subject_id: id },
  });

/** Compares a rotation's ledger with the credentials that its source lists. Such a list can be stale. */
@Injectable()
export class ListedCredentials {
  constructor(
    private readonly ledger: Ledger,
    private readonly settings: Settings,
  ) {}

  /**
   * Removes what carries the mark of one of the rotation's runs and is not in its ledger: what a call made whose
   * reply was lost, however late that call took effect. The caller holds the source's lock.
   */
  async removeStrays(
    run: Run<unknown>,
    config: RotationConfig,
    { capability, binding }: Source,
  ): Promise<void> {
    const listed = (await capability.list?.(binding)) ?? [];
    if (listed.length === 0) return;
    const strays = await run.write(async (tx) => {
      const marks = new Set((await runsOf(tx, config)).map(({ id }) => markOf(id)));
      const known = (await this.ledger.living(tx, config.id)).flatMap(({ external_ids }) => external_ids);
      return listed.filter(({ id, label }) => marks.has(label) && !known.includes(id));
    });
    for (const { id } of strays) await capability.remove?.(binding, id);
  }

  /**
   * A stray from a repeated `create` may be missing from the lists for a while. This waits that long, for the runs
   * up to this one, and then looks once more.
   */
  async removeLateStrays(run: Run<unknown>, config: RotationConfig, source: Source): Promise<void> {
    if (!source.capability.list) return;
    const { subject_id, created_at } = run.operation;
    const { settleMs } = this.settings.leases;
    const repeatedAt = (await run.read((tx) => runsOf(tx, config)))
      .filter(({ id }) => id <= subject_id)
      .flatMap(({ steps, finished_at }) =>
        steps
          .filter(({ name, attempts, polled_since }) => name === 'create' && (attempts > 1 || polled_since))
          .map((step) => Math.min(+new Date(step.finished_at ?? finished_at ?? created_at), +created_at)),
      );
    const settledAt = Math.max(...repeatedAt) + settleMs;
    if (settledAt < +created_at) return;
    if (settledAt > Date.now()) throw replicating();
    await this.removeStrays(run, config, source);
  }

  /** The listed ids, from a read that shows the current credential. Without that one, no other may be retired. */
  async idsBesideCurrent(
    run: Run<unknown>,
    config: RotationConfig,
    { capability, binding }: Source,
  ): Promise<string[]> {
    if (!capability.list) return [];
    const ids = (await capability.list(binding)).map(({ id }) => id);
    const { current } = standing(await run.read((tx) => this.ledger.living(tx, config.id)));
    if (!current?.external_ids.length || current.external_ids.some((id) => ids.includes(id))) return ids;
    if (Date.now() < +current.created_at + this.settings.leases.settleMs) throw replicating();
    throw new ConnectorError('refused', {
      code: 'current_credential_missing',
      message: `The application no longer has the rotation's current credential, ${current.external_ids.join(', ')}, so Keyturn retires no other.`,
      fix: 'Someone may have deleted it. Rotate again, or roll back.',
    });
  }
}
