import { Injectable } from '@nestjs/common';
import { type Actor, Problem, type Transaction } from '../platform/index.ts';

interface Named {
  environment_id: string;
  key: string;
}

/** What writes a secret by itself, such as a rotation. */
export interface SecretOwner {
  type: string;
  id: string;
  name: string;
}

/** Gives the secrets in these environments, and with these keys, that a feature owns. They need not exist yet. */
type Lookup = (tx: Transaction, environmentIds: string[], keys: string[]) => Promise<(Named & SecretOwner)[]>;

const nameOf = ({ environment_id, key }: Named): string => `${environment_id} ${key}`;

export function ownedProblem(key: string, { type, name }: SecretOwner, fix: string): Problem {
  return Problem.conflict(
    'secret_owned',
    `${key} is written by the ${type} ${name}, so it was left alone.`,
    fix,
  );
}

/** Ownership is asked of the owners rather than stored, so it ends when they do. */
@Injectable()
export class SecretOwners {
  readonly #lookups: Lookup[] = [];

  register(lookup: Lookup): void {
    this.#lookups.push(lookup);
  }

  async attach<Row extends Named>(
    tx: Transaction,
    rows: Row[],
  ): Promise<(Row & { owner: SecretOwner | null })[]> {
    const environmentIds = [...new Set(rows.map((row) => row.environment_id))];
    const keys = rows.map((row) => row.key);
    const owners = new Map<string, SecretOwner>();
    for (const lookup of this.#lookups) {
      for (const owned of await lookup(tx, environmentIds, keys)) owners.set(nameOf(owned), owned);
    }
    return rows.map((row) => ({ ...row, owner: owners.get(nameOf(row)) ?? null }));
  }

  /** Stops people and machines. What Keyturn itself writes is no accident. */
  async requireUnowned(tx: Transaction, actor: Actor, environment_id: string, keys: string[]): Promise<void> {
    if (actor.type === 'system') return;
    for (const { key, owner } of await this.attach(
      tx,
      keys.map((key) => ({ environment_id, key })),
    )) {
      if (owner)
        throw ownedProblem(
          key,
          owner,
          `Use the ${owner.type}, or send force=true if you mean to overrule it.`,
        );
    }
  }
}
