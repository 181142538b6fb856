import { Injectable } from '@nestjs/common';
import { Between, IsNull } from 'typeorm';
import { Sweeps } from '../background/index.ts';
import { expiryHorizon, Notifications } from '../notifications/index.ts';
import { Database, type Transaction } from '../platform/index.ts';
import { ProjectLookup } from '../projects/index.ts';
import { SecretOwners } from './secret-owners.service.ts';
import { Secret } from './secret.entity.ts';

/** Warns about stored secrets that expire. For a managed secret, its rotation or certificate warns instead. */
@Injectable()
export class SecretWarnings {
  constructor(
    private readonly notifications: Notifications,
    private readonly owners: SecretOwners,
    private readonly projectLookup: ProjectLookup,
    database: Database,
    sweeps: Sweeps,
  ) {
    sweeps.every(3_600_000, 'secret warnings', ({ id }) =>
      database.transaction(id, (tx) => this.#queueDue(tx)),
    );
  }

  async #queueDue(tx: Transaction): Promise<void> {
    const expiring = await tx.manager.findBy(Secret, {
      deleted_at: IsNull(),
      expires_at: Between(new Date(), expiryHorizon()),
    });
    for (const secret of await this.projectLookup.locate(tx, await this.owners.attach(tx, expiring))) {
      const { id, project_id, project, environment, key, owner, expires_at } = secret;
      if (owner || !expires_at) continue;
      await this.notifications.warnOfExpiry(tx, expires_at, {
        key: `${id} ${expires_at.toISOString()}`,
        project_id,
        subject: `The secret ${project}/${environment}/${key}`,
        path: `/projects/${project}`,
      });
    }
  }
}
