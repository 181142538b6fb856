import { Injectable } from '@nestjs/common';
import { type Actor, Problem, type Transaction } from '../platform/index.ts';

interface Named {
  environment_id: string;
  key: string;
}

/** Something that writes a secret automatically, such as a rotation. */
export interface SecretOwner {
  type: string;
  id: string;
  name: string;
}

/** Returns the secrets that a feature owns among these environments and keys. The secrets need not exist yet. */
type Lookup = (tx: Transaction, environmentIds: string[], keys: string[]) => Promise<(Named & SecretOwner)[]>;

const nameOf = ({ environment_id, key }: Named): string => `${environment_id} ${key}`;

export function ownedProblem(key: string, { type, name }: SecretOwner, fix: string): Problem {
  return Problem.conflict(
    'secret_owned',
    `${key} is managed by the ${type} ${name}, so it was not changed.`,
    fix,
  );
}

/** Ownership is looked up, not stored, so it ends when the owner is deleted. */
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

  /** Blocks accidental writes by users and machine identities. Keyturn's own writes are allowed. */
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
          `Change the secret through the ${owner.type}, or send force=true to override it.`,
        );
    }
  }
}
