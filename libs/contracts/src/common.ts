import { z } from 'zod';

/** The value that a handler returns for a response schema. */
export type Returned<Schema extends z.ZodType> = z.input<Schema>;
/** The value that a handler receives for a request schema. */
export type Received<Schema extends z.ZodType> = z.output<Schema>;

export const id = z.guid('Expected an id.').toLowerCase();

const FIRST_TIME = Date.parse('0001-01-01T00:00:00.000Z');
const LAST_TIME = Date.parse('9999-12-31T23:59:59.999Z');

/** RFC 3339 has four digits for the year, and an offset can push "never" past them, as in 9999-12-31T23:59:59-05:00. */
export const nearestTimestamp = (time: Date | number): Date =>
  new Date(Math.min(Math.max(Number(time), FIRST_TIME), LAST_TIME));

/** In responses: a Date in the server, an ISO 8601 string in JSON. */
export const timestamp = z
  .union([z.date(), z.string()])
  .transform((time) =>
    typeof time === 'string' && !/^[+-]\d{6}-/.test(time)
      ? time
      : nearestTimestamp(new Date(time)).toISOString(),
  )
  .pipe(z.iso.datetime({ offset: true }));

/** In requests: an ISO 8601 string in JSON, a Date in the server. */
export const timestampInput = z.iso
  .datetime({ offset: true })
  .transform((value) => nearestTimestamp(Date.parse(value)));

/** Text that PostgreSQL stores unchanged: no NUL, and no half of a surrogate pair. */
export function text(maxLength: number): z.ZodString {
  return z
    .string()
    .max(maxLength, { abort: true })
    .refine(
      (value) => value.isWellFormed() && !value.includes('\0'),
      'Contains a character that is not text.',
    );
}

export const displayName = text(100).trim().min(1);

export const slug = z
  .string()
  .regex(
    /^[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?$/,
    'Use up to 63 lower-case letters, digits and inner hyphens.',
  );

/** A boolean in a query string. */
export const flag = z.stringbool('Expected true or false.');

export const actor = z.object({
  type: z.enum(['person', 'machine', 'system']),
  id: id.nullable(),
  name: z.string(),
});

export const idParams = z.object({ id });

export const finding = z
  .object({ code: z.string(), message: z.string(), fix: z.string().optional(), field: z.string().optional() })
  .meta({ id: 'Finding' });

export const warnings = z
  .array(finding)
  .default([])
  .describe('What the test could not verify, or what will fail later. Warnings do not fail a test.');

/** RFC 9457 problem details. */
export const problem = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    code: z.string(),
    detail: z.string(),
    fix: z.string().optional(),
    sign_in_url: z.string().optional().describe('A URL at which signing in again fixes the problem.'),
    claims: z
      .string()
      .optional()
      .describe('The claims challenge from Microsoft Entra ID. Pass it on when signing in again.'),
    errors: z.array(z.object({ field: z.string(), message: z.string() })).optional(),
    request_id: z.string(),
  })
  .meta({ id: 'Problem' });

export const pageQuery = z.object({
  limit: z.coerce.number().int().min(1).max(1000).default(100),
  cursor: z.base64url().max(1024).optional(),
});

export type PageQuery = Received<typeof pageQuery>;

export interface Page<Item> {
  data: Item[];
  next_cursor: string | null;
}

export function pageOf<Item extends z.ZodType>(
  item: Item,
): z.ZodType<Page<z.output<Item>>, Page<z.input<Item>>> {
  return z.object({ data: z.array(item), next_cursor: z.string().nullable() });
}
