import { parentPort, workerData } from 'node:worker_threads';
import { ConnectorError } from '../failure.ts';
import { editOnThisThread, type ValuesJob, type ValuesOutcome } from './values-edits.ts';

// The parser creates an error for every flaw, and most of an error's cost is its stack trace.
Error.stackTraceLimit = 0;

const outcome = await editOnThisThread(workerData as ValuesJob).catch((error: unknown): ValuesOutcome => {
  if (error instanceof ConnectorError) return { refusal: error.finding };
  throw error;
});
parentPort?.postMessage(outcome);
