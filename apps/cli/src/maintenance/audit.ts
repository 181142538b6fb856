import { parseDuration } from '@keyturn/auth';
import type { ServerOptions } from '../commands/options.ts';
import { Failure } from '../failure.ts';
import { allPages, type Schemas, unwrap } from '../server/client.ts';
import { connect } from '../server/connect.ts';
import { formatTime, printJson, printList, say } from '../terminal/output.ts';

interface ListOptions extends ServerOptions {
  action?: string;
  actor?: string;
  target?: string;
  outcome?: Schemas['AuditEvent']['outcome'];
  since?: string;
  until?: string;
  limit: number;
}

/** Accepts a duration before now, a UTC date, or an ISO time with a zone. Other date formats are ambiguous. */
function timeOf(flag: string, text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  const isIso = /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d))?$/.test(text);
  const time = isIso
    ? Date.parse(text)
    : Date.now() - (/[a-z]$/i.test(text) ? (parseDuration(text) ?? NaN) : NaN);
  if (Number.isNaN(time))
    throw new Failure(
      'usage',
      `${flag} must be a duration or an ISO date, such as 24h, 2026-01-31 or 2026-01-31T09:00:00+01:00.`,
    );
  return new Date(time).toISOString();
}

export async function list(options: ListOptions): Promise<void> {
  const { action, actor, target, outcome, limit } = options;
  const filter = {
    action,
    actor,
    target,
    outcome,
    from: timeOf('--since', options.since),
    to: timeOf('--until', options.until),
  };
  const api = await connect(options);
  printList(
    options,
    await allPages(
      (page) => api.GET('/api/v1/audit-logs', { params: { query: { ...filter, ...page } } }),
      limit,
    ),
    {
      time: (event) => formatTime(event.occurred_at),
      actor: (event) => event.actor.name,
      action: (event) => event.action,
      target: (event) => event.target.name,
      outcome: (event) => event.outcome,
    },
  );
}

export async function verify(options: ServerOptions & { checkpoint?: string }): Promise<void> {
  const api = await connect(options);
  const result = await unwrap(
    api.GET('/api/v1/audit-logs/verify', { params: { query: { checkpoint: options.checkpoint } } }),
  );
  if (options.output === 'json') printJson(result);
  if (!result.valid) throw new Failure('failed', `Audit log verification failed. ${result.problem}`);
  say(`All ${result.events} events are intact.`, 'green');
  if (result.note) say(result.note);
}
