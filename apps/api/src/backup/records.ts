import { z } from 'zod';

/** A backup's first record. */
export const manifest = z.object({
  version: z.string(),
  created_at: z.string(),
  migrations: z.array(z.string()),
  root_keys: z.array(z.string()),
});

/** Every other record. Values are in PostgreSQL's text format, which is lossless. */
export const rowBatch = z.object({
  table: z.string(),
  organization: z.string().nullable(),
  columns: z.array(z.string()),
  rows: z.array(z.array(z.string().nullable())),
});

export type Manifest = z.output<typeof manifest>;
export type RowBatch = z.output<typeof rowBatch>;

export interface BackupSummary {
  created_at: string;
  rows: number;
}
