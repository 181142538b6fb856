import { ConnectorError, type Finding } from '@keyturn/connectors';
import type { Code } from '@keyturn/contracts';
import { HttpException } from '@nestjs/common';
import { isDatabaseDown } from './database/errors.ts';
import { Problem } from './problem.ts';
import { StartupError } from './startup-error.ts';

/** The framework's own messages can quote the request, so they are replaced with fixed text. */
const FRAMEWORK_REFUSALS: Record<number, [code: Code, detail: string]> = {
  400: ['malformed_request', 'The request is malformed: its URL, headers or JSON body cannot be parsed.'],
  404: ['not_found', 'There is no such route.'],
  413: ['body_too_large', 'The request body is larger than this route accepts.'],
  414: ['address_too_long', 'A segment of the URL is too long.'],
  415: ['unsupported_media_type', 'This content type is not accepted. Send application/json.'],
};

/** A rejection by an external system is not a gateway error, and a retry will not help. */
const STATUS_OF: Record<string, number> = { refused: 422, not_found: 404 };

/** The problem to return for an error. Undefined for an internal error. */
export function problemFor(error: unknown): Problem | undefined {
  if (error instanceof Problem) return error;
  if (error instanceof ConnectorError) {
    const { code, message, fix } = error.finding;
    return new Problem(STATUS_OF[error.kind] ?? 502, code, message, { fix });
  }
  // A running server meets a StartupError when a new connection cannot be restricted. Health logs the cause.
  if (isDatabaseDown(error) || error instanceof StartupError) {
    return new Problem(503, 'database_unavailable', 'The database cannot be reached. Try again shortly.', {
      headers: { 'retry-after': '2' },
    });
  }
  const status =
    error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number }).statusCode;
  const refusal = status && FRAMEWORK_REFUSALS[status];
  return refusal ? new Problem(status, ...refusal) : undefined;
}

/** Runs a step, and returns its result or a finding that explains the failure. */
export async function attempt<T>(step: () => Promise<T>): Promise<{ result?: T; findings: Finding[] }> {
  try {
    return { result: await step(), findings: [] };
  } catch (error) {
    const problem = problemFor(error);
    if (!problem) throw error;
    return { findings: [problem.finding] };
  }
}
