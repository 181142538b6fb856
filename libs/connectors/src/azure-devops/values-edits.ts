import { ConnectorError, type Finding } from '../failure.ts';
import { runInTurn, SMALL_FILE_BYTES } from '../worker-thread.ts';
import { ValuesFile } from './values-file.ts';

export interface ValuesJob {
  bytes: Uint8Array;
  key: string;
  value?: string;
}

interface ValuesResult {
  current: string | undefined;
  /** The file with `value` at the key. Absent without a value, or if the file has it already. */
  edited?: Uint8Array;
}

export type ValuesOutcome = ValuesResult | { refusal: Finding };

export async function editOnThisThread({ bytes, key, value }: ValuesJob): Promise<ValuesResult> {
  const file = await ValuesFile.parse(Buffer.from(bytes));
  const current = file.get(key);
  return value === undefined || value === current ? { current } : { current, edited: file.with(key, value) };
}

/** Reads one key of a values file, and replaces its value if one is given. A large file is parsed off the main thread. */
export async function editValues(job: ValuesJob): Promise<ValuesResult> {
  if (job.bytes.length <= SMALL_FILE_BYTES) return editOnThisThread(job);
  const outcome = (await runInTurn<ValuesOutcome>(import.meta.url, 'values-worker', job)) ?? {
    refusal: {
      code: 'values_too_large',
      message: 'The values file takes too much memory or time to parse.',
      fix: 'Move the key to a smaller values file.',
    },
  };
  if ('refusal' in outcome) throw new ConnectorError('refused', outcome.refusal);
  return outcome;
}
