import { EXIT_CODES, Failure } from './failure.ts';

/** Says what went wrong, and gives the exit code. */
export function reportFailure(error: unknown): number {
  if (!(error instanceof Failure)) throw error;
  process.stderr.write([error.message, error.fix, ''].filter((line) => line !== undefined).join('\n'));
  return EXIT_CODES[error.kind];
}
