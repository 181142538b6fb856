import { Injectable } from '@nestjs/common';
import { In, IsNull, Not } from 'typeorm';
import { Gauges, Organizations } from '../../organizations/index.ts';
import type { Transaction } from '../../platform/index.ts';
import { Operation } from './operation.entity.ts';

const UNFINISHED = { status: In(['pending', 'running']) };

/** Tells the rest of the installation about work that is still to be done. */
@Injectable()
export class OperationBacklog {
  constructor(gauges: Gauges, organizations: Organizations) {
    gauges.define(
      { name: 'keyturn_cleanups_stuck', help: 'Work that may not be given up, and keeps failing.' },
      (tx) => tx.manager.countBy(Operation, { ...UNFINISHED, stuck_since: Not(IsNull()) }),
    );
    organizations.beforeRemoval((tx) => this.#describe(tx));
  }

  async #describe(tx: Transaction): Promise<string | undefined> {
    const count = await tx.manager.countBy(Operation, UNFINISHED);
    return count > 0 ? `unfinished work in outside systems (${count} in all)` : undefined;
  }
}
