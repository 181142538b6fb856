import type { Encryption } from '../../encryption/index.ts';
import type { Transaction } from '../../platform/index.ts';
import type { Operation } from './operation.entity.ts';

const SEALED_JOURNAL = 'operations.sealed_journal';

/** Each finished step's result under the step's name, and each intent under `intentOf(name)`. */
export type Journal = Record<string, unknown>;

export const intentOf = (name: string): string => `intent:${name}`;

export async function openJournal(
  keys: Encryption,
  tx: Transaction,
  { id, sealed_journal }: Operation,
): Promise<Journal> {
  if (!sealed_journal) return {};
  return JSON.parse(await keys.open(tx, sealed_journal, { record: id, field: SEALED_JOURNAL })) as Journal;
}

export function sealJournal(
  keys: Encryption,
  tx: Transaction,
  { id }: Operation,
  journal: Journal,
): Promise<Buffer> {
  return keys.seal(tx, JSON.stringify(journal), { record: id, field: SEALED_JOURNAL });
}

/** The journal without the results of these steps, and without the intents that are named after them. */
export function forgetting(journal: Journal, steps: string[]): Journal {
  const forgotten = new Set([...steps, ...steps.map(intentOf)]);
  return Object.fromEntries(Object.entries(journal).filter(([entry]) => !forgotten.has(entry)));
}
