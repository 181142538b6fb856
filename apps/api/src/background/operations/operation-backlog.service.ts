import { Injectable } from '@nestjs/common';
import { In, IsNull, Not } from 'typeorm';
import { Gauges, Organizations } from '../../organizations/index.ts';
import type { Transaction } from '../../platform/index.ts';
import { Operation } from './operation.entity.ts';

const UNFINISHED = { status: In(['pending', 'running']) };

/** Reports unfinished operations to the metrics, and blocks the removal of an organization that has any. */
@Injectable()
export class OperationBacklog {
  constructor(gauges: Gauges, organizations: Organizations) {
    gauges.define(
      { name: 'keyturn_cleanups_stuck', help: 'Operations that are retried without limit and keep failing.' },
      (tx) => tx.manager.countBy(Operation, { ...UNFINISHED, stuck_since: Not(IsNull()) }),
    );
    organizations.beforeRemoval((tx) => this.#describe(tx));
  }

  async #describe(tx: Transaction): Promise<string | undefined> {
    const count = await tx.manager.countBy(Operation, UNFINISHED);
    return count > 0 ? `unfinished operations on external systems (${count} in all)` : undefined;
  }
}
