import { runInWorker } from '@keyturn/connectors';
import { expect, test } from 'vitest';

const seed = Number(process.env.KEYTURN_TEST_SEED ?? 20_240_229);
const numRuns = Number(process.env.KEYTURN_FUZZ_RUNS ?? 300);

// The thread has the same limits of memory and time as the one that parses uploads.
test.each(['dotenv', 'csv', 'yaml', 'json', 'helmKeyPath', 'listMethod', 'backupFrames'])(
  'the %s parser returns a result or its own refusal, within the limits',
  async (parser) => {
    expect(await runInWorker(import.meta.url, 'parsers-worker', { parser, seed, numRuns })).toBe('finished');
  },
);
