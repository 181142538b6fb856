import { parentPort, workerData } from 'node:worker_threads';
import { Problem } from '../platform/problem.ts';
import { formatNamed, readSecrets } from './secret-files.ts';
import type { ImportJob, ImportOutcome } from './uploads.ts';

// The parsers create an Error for every syntax error, and stack traces are most of the cost.
Error.stackTraceLimit = 0;

async function read({ format, bytes, encoding }: ImportJob): Promise<ImportOutcome> {
  try {
    const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    return readSecrets(await formatNamed(format), file, encoding);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return { refusal: [error.status, error.code, error.message, error.extras] };
  }
}

parentPort?.postMessage(await read(workerData as ImportJob));
