import { ConnectorError, idInMark, replicating } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { ArrayOverlap } from 'typeorm';
import { type Operation, operationRecords, type Run } from '../background/index.ts';
import { Settings, systemActor, type Transaction } from '../platform/index.ts';
import { Reconciliations } from '../restore-reconciliation/index.ts';
import { CredentialLedger, standing } from './credential-ledger.service.ts';
import { CredentialUsage } from './credential-usage.service.ts';
import { repeatedCreation } from './progress.ts';
import type { Source } from './rotation-sources.service.ts';
import {
  isRunIdOf,
  type LocatedConfig,
  ROTATE,
  type RotationConfig,
  RotationCredential,
} from './rotation.entity.ts';

interface Listed {
  id: string;
  label: string;
}

interface Marked {
  id: string;
  runId: string;
}

export interface Unrecorded {
  /** Created by a recorded run of this rotation. */
  strays: Marked[];
  /** Created by a run of this rotation whose record was lost in a restore. */
  lost: Marked[];
  /** Marked by Keyturn, but not traceable to any run. */
  unexplained: Marked[];
}

const runsOf = (
  tx: Transaction,
  { id }: RotationConfig,
): Promise<Pick<Operation, 'id' | 'steps' | 'finished_at'>[]> =>
  operationRecords.find(tx, { kind: ROTATE, subjectIds: [id] }, ['steps', 'finished_at']);

/** Compares a rotation's ledger with the credentials that its source lists. Such a list can be stale. */
@Injectable()
export class ListedCredentials {
  constructor(
    private readonly ledger: CredentialLedger,
    private readonly usage: CredentialUsage,
    private readonly reconciliations: Reconciliations,
    private readonly settings: Settings,
  ) {}

  /** Classifies the listed credentials that have Keyturn's mark but are in no ledger. */
  async unrecorded(tx: Transaction, config: RotationConfig, listed: Listed[]): Promise<Unrecorded> {
    const recorded = await tx.manager.findBy(RotationCredential, {
      external_ids: ArrayOverlap(listed.map(({ id }) => id)),
    });
    const marked = listed.flatMap(({ id, label }) => {
      const runId = idInMark(label);
      const record = recorded.filter(({ external_ids }) => external_ids.includes(id));
      const isAlive = record.some(({ status }) => status !== 'retired');
      return runId && !isAlive ? [{ id, runId, wasRetired: record.length > 0 }] : [];
    });
    const runs = await operationRecords.find(tx, { ids: marked.map(({ runId }) => runId) }, ['subject_id']);
    const subjects = new Map(runs.map(({ id, subject_id }) => [id, subject_id]));
    const groups = Object.groupBy(marked, ({ runId, wasRetired }) => {
      if (subjects.has(runId)) return subjects.get(runId) === config.id ? 'strays' : 'others';
      if (!isRunIdOf(config, runId)) return 'unexplained';
      return wasRetired ? 'strays' : 'lost';
    });
    return { strays: groups.strays ?? [], lost: groups.lost ?? [], unexplained: groups.unexplained ?? [] };
  }

  /**
   * Removes credentials that have the mark of one of the rotation's runs but are not in its ledger. They come from
   * calls whose response was lost. After a restore, the credential in use looks the same, so one that a target may hold
   * is added to the ledger and retired after the next completed run. `ifUnreadable` decides for targets that hide their
   * value. The caller must hold the source's lock.
   */
  async removeStrays(
    run: Run<unknown>,
    config: LocatedConfig,
    { capability, binding }: Source,
    ifUnreadable: 'keep' | 'remove' = 'remove',
  ): Promise<void> {
    const listed = (await capability.list?.(binding)) ?? [];
    if (listed.length === 0) return;
    const { strays } = await run.write((tx) => this.unrecorded(tx, config, listed));
    if (strays.length === 0) return;
    const { unknown, isIncomplete } = await this.usage.of(config);
    if (unknown.length > 0 || (isIncomplete && ifUnreadable === 'keep')) {
      await run.write(async (tx) => {
        for (const { id, runId } of strays) await this.ledger.recordFound(tx, config.id, runId, id);
      });
    } else for (const { id } of strays) await capability.remove?.(binding, id);
  }

  /**
   * A credential from a run that is not in the database means that the database was restored without reconciliation.
   */
  async requireNoLostRuns(
    run: Run<unknown>,
    config: RotationConfig,
    { capability, binding }: Source,
  ): Promise<void> {
    const listed = (await capability.list?.(binding)) ?? [];
    if (listed.length === 0) return;
    await run.write(async (tx) => {
      if (await this.reconciliations.isWaiting(tx, config.id)) return;
      if ((await this.unrecorded(tx, config, listed)).lost.length > 0)
        await this.reconciliations.begin(tx, systemActor(tx.organizationId));
    });
    await run.read((tx) => this.reconciliations.awaitCompared(tx, config.id));
  }

  /**
   * A duplicate from a repeated `create` may not be listed until it has replicated. This waits out that delay for all
   * runs up to this one, then checks again.
   */
  async removeLateStrays(run: Run<unknown>, config: LocatedConfig, source: Source): Promise<void> {
    if (!source.capability.list) return;
    const { subject_id, created_at } = run.operation;
    const { settleMs } = this.settings.leases;
    const repeatedAt = (await run.read((tx) => runsOf(tx, config)))
      .filter(({ id }) => id <= subject_id)
      .flatMap((earlier) => {
        const step = repeatedCreation(earlier);
        return step
          ? [Math.min(+new Date(step.finished_at ?? earlier.finished_at ?? created_at), +created_at)]
          : [];
      });
    const settledAt = Math.max(...repeatedAt) + settleMs;
    if (settledAt < +created_at) return;
    if (settledAt > Date.now()) throw replicating();
    await this.removeStrays(run, config, source);
  }

  /**
   * Returns the listed ids, from a read that includes the current credential. If the current credential is missing, no
   * other may be retired.
   */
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
