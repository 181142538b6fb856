import { Injectable } from '@nestjs/common';
import { Audit, type AuditEntry } from '../audit/index.ts';
import { Keys } from '../keys/index.ts';
import { type Actor, newId, type Place, type Transaction } from '../platform/index.ts';
import { Secret, SecretVersion } from './secret.entity.ts';

const SEALED_VALUE = 'secret_versions.sealed_value';

export interface SecretValue {
  key: string;
  value: string;
  version: number;
}

function asTarget(place: Place, { id, key }: Secret): AuditEntry['target'] {
  return { type: 'secret', id, name: `${place.project}/${place.environment}/${key}` };
}

/** Reads and writes values inside someone else's transaction. Each of them is audited. */
@Injectable()
export class SecretStore {
  constructor(
    private readonly keys: Keys,
    private readonly audit: Audit,
  ) {}

  async write(tx: Transaction, actor: Actor, place: Place, key: string, value: string): Promise<SecretValue> {
    const { environment_id } = place;
    await tx.query(
      `INSERT INTO secrets (id, environment_id, key, version, updated_at) VALUES ($1, $2, $3, 0, now())
       ON CONFLICT DO NOTHING`,
      [newId(), environment_id, key],
    );
    const secret = await tx.get(Secret, { environment_id, key }, 'secret', { forUpdate: true });
    const { version } = await tx.update(Secret, secret, {
      version: secret.version + 1,
      updated_at: new Date(),
    });

    const id = newId();
    const sealed_value = await this.keys.seal(tx, value, { record: id, field: SEALED_VALUE });
    await tx.insert(SecretVersion, { id, secret_id: secret.id, version, sealed_value });
    this.audit.record(tx, actor, {
      action: 'secret.written',
      target: asTarget(place, secret),
      details: { version },
    });
    return { key, value, version };
  }

  /** The value must not leave the server before `tx` has committed its audit event. */
  async reveal(tx: Transaction, actor: Actor, place: Place, key: string): Promise<SecretValue> {
    const secret = await tx.get(Secret, { environment_id: place.environment_id, key }, 'secret');
    const { version } = secret;
    const stored = await tx.get(SecretVersion, { secret_id: secret.id, version }, 'version');
    const value = await this.keys.open(tx, stored.sealed_value, { record: stored.id, field: SEALED_VALUE });
    this.audit.record(tx, actor, {
      action: 'secret.revealed',
      target: asTarget(place, secret),
      details: { version },
    });
    return { key, value, version };
  }
}
