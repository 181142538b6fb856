import { type Finding, idInMark } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { Any, LessThan } from 'typeorm';
import { Database, Settings } from '../../platform/index.ts';
import { MATCHES, RestoreReconciler, Reconciliations } from '../../restore-reconciliation/index.ts';
import { EngineConnections } from '../engines/connections.service.ts';
import { Engine } from '../engines/engine.entity.ts';
import { Lease, nameOf } from '../lease.entity.ts';

const unknownLeases = (names: string[]): Finding => ({
  code: 'unknown_leases',
  message: `Keyturn has no record of these leases, so it will not revoke them: ${names.join(', ')}. They were issued after the backup, or by another installation.`,
  fix: 'In the external system, delete the ones that belong to this installation.',
});

const missingLeases = (names: string[]): Finding => ({
  code: 'leases_gone',
  message: `These leases are shown as active, but the external system does not list them: ${names.join(', ')}. Their records end when they expire.`,
});

const NOT_LISTED: Finding = {
  code: 'leases_not_listed',
  message: 'This lease engine cannot list its leases, so Keyturn cannot find those issued after the backup.',
  fix: 'Look for accounts named keyturn-… in the external system.',
};

/** After a restore, compares an engine's leases with what its external system lists. It removes nothing. */
@Injectable()
export class EngineComparison {
  constructor(
    private readonly database: Database,
    private readonly connections: EngineConnections,
    private readonly reconciliations: Reconciliations,
    private readonly settings: Settings,
    reconciler: RestoreReconciler,
  ) {
    reconciler.register('engine', (organizationId, id) => this.#compare(organizationId, id));
  }

  async #compare(organizationId: string, id: string): Promise<void> {
    const { kind, connection } = await this.connections.open(organizationId, (tx) =>
      tx.get(Engine, { id }, 'engine'),
    );
    // A newer lease may be missing from a stale list.
    const created_at = LessThan(new Date(Date.now() - this.settings.leases.settleMs));
    const listed = (await kind.listMarked?.(connection))?.flatMap((name) => idInMark(name) ?? []);

    await this.database.transaction(organizationId, async (tx) => {
      if (!listed)
        return this.reconciliations.record(tx, id, {
          ...MATCHES,
          status: 'needs_attention',
          findings: [NOT_LISTED],
        });
      const recorded = await tx.manager.findBy(Lease, { id: Any(listed) });
      const active = await tx.manager.findBy(Lease, { engine_id: id, status: 'active', created_at });
      const unknown = new Set(listed).difference(new Set(recorded.map((lease) => lease.id)));
      const missing = new Set(active.map((lease) => lease.id)).difference(new Set(listed));
      const names = (ids: Set<string>): string[] => [...ids].map((one) => nameOf({ id: one }));
      return this.reconciliations.record(tx, id, {
        status: unknown.size > 0 ? 'needs_attention' : missing.size > 0 ? 'resolved' : 'matches',
        blocks_delivery: false,
        findings: [
          ...(unknown.size > 0 ? [unknownLeases(names(unknown))] : []),
          ...(missing.size > 0 ? [missingLeases(names(missing))] : []),
        ],
      });
    });
  }
}
