import { z } from 'zod';
import { StartupError } from '../startup-error.ts';

export type Environment = Record<string, string | undefined>;

const ALSO_READ_AS: Record<string, string> = {
  KEYTURN_MASTER_KEY: 'MAZEVAULT_MASTER_KEY',
  KEYTURN_JWT_KEY: 'MAZEVAULT_JWT_KEY',
  KEYTURN_SESSION_SECRET: 'MAZEVAULT_SESSION_SECRET',
};

/** Reads environment variables and collects all errors, so that they can be reported together. */
export class SettingsReader {
  readonly #mistakes: string[] = [];

  constructor(private readonly environment: Environment) {}

  has(name: string): boolean {
    return this.#raw(name) !== undefined;
  }

  /** After an error the result is invalid, and `finish` throws before it can be used. */
  read<T>(name: string, schema: z.ZodType<T>): T {
    const raw = this.#raw(name);
    const result = schema.safeParse(raw);
    if (!result.success)
      this.mistake(name, raw === undefined ? 'is not set' : (result.error.issues[0]?.message ?? ''));
    return result.data as T;
  }

  /** `complaint` must not quote the value. */
  mistake(name: string, complaint: string): void {
    this.#mistakes.push(`  ${name} ${complaint}`);
  }

  finish(): void {
    if (this.#mistakes.length === 0) return;
    throw new StartupError(
      `The settings are not valid (see docs/settings.md):\n${this.#mistakes.join('\n')}`,
    );
  }

  #raw(name: string): string | undefined {
    // Values synced from files and vaults often end in a newline.
    return (
      this.environment[name]?.trim() || this.environment[ALSO_READ_AS[name] ?? name]?.trim() || undefined
    );
  }
}

export const flag = z.stringbool('must be true or false');

export const guid = z.guid('must be a GUID').toLowerCase();

export const keyMaterial = z
  .string()
  .min(32, 'must be at least 32 characters, such as from: openssl rand -base64 32');

export const httpsOrigin = z
  .url({ protocol: /^https$/, error: 'must be an https address' })
  .transform((url) => new URL(url).origin);

export function wholeNumber(min: number, max: number): z.ZodType<number> {
  const complaint = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number(complaint).int(complaint).min(min, complaint).max(max, complaint);
}

export function oneOf<const Value extends string>(...values: Value[]): z.ZodType<Value> {
  return z
    .string()
    .toLowerCase()
    .pipe(z.enum(values, `must be one of ${values.join(', ')}`));
}

export function listOf<T>(item: z.ZodType<T, string>): z.ZodType<T[]> {
  const split = (list: string): string[] =>
    list
      .split(',')
      .map((entry) => entry.trim())
      .filter(Boolean);
  return z.string().transform(split).pipe(z.array(item));
}
