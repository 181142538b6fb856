import { runInWorker, SMALL_FILE_BYTES } from '@keyturn/connectors';
import { type Caller, Problem, Slots } from '../platform/index.ts';
import { unreadable } from './format.ts';
import { type FormatName, formatNamed, type ReadSecrets, readSecrets } from './secret-files.ts';

export interface ImportJob {
  format: FormatName;
  bytes: Uint8Array;
  encoding: string | undefined;
}

export type ImportOutcome = ReadSecrets | { refusal: ConstructorParameters<typeof Problem> };

const threads = new Slots({
  total: 2,
  perCaller: 1,
  maxWaitMs: 60_000,
  refusal: () => Problem.tooManyAtOnce('Too many large files are waiting to be imported.'),
});

/** Like `readSecrets`, but a large file is parsed off the main thread. */
export async function readUpload(
  caller: Caller,
  format: FormatName,
  bytes: Buffer,
  encoding: string | undefined,
): Promise<ReadSecrets> {
  if (bytes.length <= SMALL_FILE_BYTES) return readSecrets(await formatNamed(format), bytes, encoding);
  const job: ImportJob = { format, bytes, encoding };
  const outcome = await threads.use(caller, () =>
    runInWorker<ImportOutcome>(import.meta.url, 'import-worker', job),
  );
  if (!outcome) throw unreadable('The file takes too much memory or time to parse.', 'Split it.');
  if ('refusal' in outcome) throw new Problem(...outcome.refusal);
  return outcome;
}
