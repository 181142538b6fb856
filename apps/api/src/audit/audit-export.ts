import { csvRow } from '../file-formats/index.ts';
import type { AuditEvent } from './audit-event.entity.ts';
import { checkpointOf } from './chain.ts';

const CSV_COLUMNS: Record<string, (event: AuditEvent) => string | null> = {
  sequence: (event) => String(event.sequence),
  occurred_at: (event) => event.occurred_at.toISOString(),
  action: (event) => event.action,
  outcome: (event) => event.outcome,
  actor_type: (event) => event.actor.type,
  actor_id: (event) => event.actor.id,
  actor_name: (event) => event.actor.name,
  target_type: (event) => event.target.type,
  target_id: (event) => event.target.id,
  target_name: (event) => event.target.name,
  details: (event) => JSON.stringify(event.details),
  address: (event) => event.address,
  request_id: (event) => event.request_id,
  checkpoint: checkpointOf,
};

export const EXPORT_FORMATS = {
  jsonl: {
    mediaType: 'application/jsonl',
    head: '',
    line: (event: AuditEvent): string =>
      `${JSON.stringify({ ...event, sequence: Number(event.sequence), hash: undefined, checkpoint: checkpointOf(event) })}\n`,
  },
  csv: {
    mediaType: 'text/csv',
    head: `${Object.keys(CSV_COLUMNS).join()}\r\n`,
    line: (event: AuditEvent): string => csvRow(Object.values(CSV_COLUMNS).map((cell) => cell(event) ?? '')),
  },
};
