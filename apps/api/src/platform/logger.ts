import { type DestinationStream, type Logger as Pino, pino } from 'pino';

const SENSITIVE_KEYS = ['value', 'password', 'secret', 'client_secret', 'token', 'authorization', 'cookie'];

/** Drivers and SDKs attach parameters and request bodies to their errors, so only these fields are logged. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { type: typeof error };
  const { code } = error as NodeJS.ErrnoException;
  return { type: error.name, code, message: error.message, stack: error.stack };
}

/** The injection token for the process's logger. */
export abstract class Logger {
  abstract info: Pino['info'];
  abstract warn: Pino['warn'];
  abstract error: Pino['error'];
}

export function createLogger(level: string, destination?: DestinationStream): Pino {
  return pino(
    {
      level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
      redact: SENSITIVE_KEYS.flatMap((key) => [key, `*.${key}`]),
    },
    destination,
  );
}
