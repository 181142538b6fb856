import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';

/** Parsing a file up to this size is always faster than starting a thread. */
export const SMALL_FILE_BYTES = 16 * 1024;

const HEAP = { maxOldGenerationSizeMb: 72, maxYoungGenerationSizeMb: 6 };
const TIME_LIMIT_MS = 30_000;

/** The tests run the TypeScript source. */
const SOURCE_FLAGS = ['--experimental-transform-types', '--no-warnings', '--conditions=@keyturn/source'];

/**
 * Runs the module `name`, which lies beside the module at `besideUrl`, in a thread with limited memory and time.
 * Returns the message that the module posts, or nothing if it exceeds a limit. scripts/bundle.ts lists these modules.
 */
export async function runInWorker<Result>(
  besideUrl: string,
  name: string,
  input: unknown,
): Promise<Result | undefined> {
  const extension = extname(besideUrl);
  const worker = new Worker(new URL(name + extension, besideUrl), {
    workerData: input,
    resourceLimits: HEAP,
    ...(extension === '.ts' && { execArgv: SOURCE_FLAGS }),
  });
  const timer = setTimeout(() => void worker.terminate(), TIME_LIMIT_MS);
  try {
    return await new Promise((resolve, reject) => {
      worker
        .once('message', resolve)
        .once('exit', () => resolve(undefined))
        .on('error', (error: NodeJS.ErrnoException) =>
          error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? resolve(undefined) : reject(error),
        );
    });
  } finally {
    clearTimeout(timer);
    await worker.terminate();
  }
}

const lastTurns = new Map<string, Promise<unknown>>();

/** `runInWorker` with one thread at a time for each module, since each takes tens of megabytes. */
export function runInTurn<Result>(
  besideUrl: string,
  name: string,
  input: unknown,
): Promise<Result | undefined> {
  const run = (): Promise<Result | undefined> => runInWorker(besideUrl, name, input);
  const turn = (lastTurns.get(name) ?? Promise.resolve()).then(run);
  // The queue keeps only the completion, because the result can contain secrets.
  const ignore = (): void => undefined;
  lastTurns.set(name, turn.then(ignore, ignore));
  return turn;
}
