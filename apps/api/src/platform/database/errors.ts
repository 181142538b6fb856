import { QueryFailedError } from 'typeorm';

const FOREIGN_KEY_VIOLATION = '23503';
const LOCK_NOT_AVAILABLE = '55P03';

interface DriverError {
  table?: string;
  code?: string;
  constraint?: string;
  message?: string;
}

function driverErrorOf(error: unknown): DriverError {
  return (error instanceof QueryFailedError ? error.driverError : (error ?? {})) as DriverError;
}

/** Runs a write, and throws the matching problem if it breaks one of the named constraints. */
export async function unlessViolating<T>(problems: Record<string, Error>, write: Promise<T>): Promise<T> {
  try {
    return await write;
  } catch (error) {
    throw problems[driverErrorOf(error).constraint ?? ''] ?? error;
  }
}

/** Runs a delete, and throws `problem` if rows of some table still refer to what it would remove. */
export async function unlessInUse<T>(problem: (table: string) => Error, deletion: Promise<T>): Promise<T> {
  try {
    return await deletion;
  } catch (error) {
    const { code, table = 'records' } = driverErrorOf(error);
    throw code === FOREIGN_KEY_VIOLATION ? problem(table) : error;
  }
}

export const isLockTimeout = (error: unknown): boolean => driverErrorOf(error).code === LOCK_NOT_AVAILABLE;

/** Connection failures (080), exhausted resources (53), a server that is stopping (57P), or a dead socket. */
export function isDatabaseDown(error: unknown): boolean {
  const { code = '', message = '' } = driverErrorOf(error);
  return (
    /^(080|53|57P|ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN)/.test(code) ||
    /Connection terminated|timeout exceeded when trying to connect|Query read timeout|not queryable|already released/i.test(
      message,
    )
  );
}
