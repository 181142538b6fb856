import type { WriteLog, WriteState } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { Database, newId, Settings } from '../platform/index.ts';

const FORGET_OLD = `
  DELETE FROM outside_writes WHERE (organization_id, id) IN (
    SELECT organization_id, id FROM outside_writes
    WHERE organization_id = current_organization() AND state NOT IN ('alive', 'missing')
      AND created_at < now() - interval '1 day'
    FOR UPDATE SKIP LOCKED)`;

/** Stores what Keyturn has written to external systems, so that every replica can recognize a stale read. */
@Injectable()
export class WriteLogs {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
  ) {}

  /** Each call uses its own transaction, so that the record survives a rollback by the caller. */
  of(organizationId: string): WriteLog {
    return {
      read: async (resource) => {
        const rows = await this.database.transaction(organizationId, (tx) =>
          tx.query<{ entry: string; state: WriteState; isRecent: boolean }>(
            `SELECT entry, state, created_at > now() - $2 * interval '1 millisecond' AS "isRecent"
             FROM outside_writes WHERE organization_id = current_organization() AND resource = $1`,
            [resource, this.settings.leases.settleMs],
          ),
        );
        return new Map(rows.map(({ entry, ...logged }) => [entry, logged]));
      },

      record: (resource, entry, state) =>
        this.database.transaction(organizationId, async (tx) => {
          await tx.query(
            'DELETE FROM outside_writes WHERE organization_id = current_organization() AND resource = $1 AND entry = $2',
            [resource, entry],
          );
          if (!state) return;
          await tx.query(
            'INSERT INTO outside_writes (id, resource, entry, state) VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING',
            [newId(), resource, entry, state],
          );
          await tx.query(FORGET_OLD);
        }),
    };
  }
}
