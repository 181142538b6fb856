import { STATUS_CODES } from 'node:http';
import { ConnectorError } from '@keyturn/connectors';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { isDatabaseDown } from '../database/errors.ts';
import { Problem } from '../problem.ts';

/** The framework's own messages can quote the request, so each of its refusals gets fixed words. */
const FRAMEWORK_REFUSALS: Record<number, [code: string, detail: string]> = {
  400: ['malformed_request', 'The request is malformed: its address, headers or JSON body cannot be read.'],
  404: ['not_found', 'There is no such route.'],
  413: ['body_too_large', 'The request body is larger than this route accepts.'],
  414: ['address_too_long', 'A part of the address is too long.'],
  415: ['unsupported_media_type', 'This content type is not accepted. Send application/json.'],
};

/** A refusal is no fault of a gateway, and will not pass by trying again. */
const STATUS_OF: Record<string, number> = { refused: 422, not_found: 404 };

/** What to tell the caller about an error; nothing if the error is a fault of ours. */
export function problemFor(error: unknown): Problem | undefined {
  if (error instanceof Problem) return error;
  if (error instanceof ConnectorError) {
    const { code, message, fix } = error.finding;
    return new Problem(STATUS_OF[error.kind] ?? 502, code, message, { fix });
  }
  if (isDatabaseDown(error)) {
    return new Problem(503, 'database_unavailable', 'The database cannot be reached. Try again shortly.', {
      headers: { 'retry-after': '2' },
    });
  }
  const status =
    error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number }).statusCode;
  const refusal = status && FRAMEWORK_REFUSALS[status];
  return refusal ? new Problem(status, ...refusal) : undefined;
}

/** A fault of ours goes to the log, and the caller learns only where to find it. */
export function problemOrFault(error: unknown, request: FastifyRequest): Problem {
  const problem = problemFor(error);
  if (problem) return problem;
  request.log.error({ err: error }, 'A request failed');
  return new Problem(
    500,
    'internal_error',
    `Something went wrong. The server's log has it under ${request.id}.`,
  );
}

export function sendProblem(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const problem = problemOrFault(error, request);
  const { status, code, message: detail } = problem;
  const { headers = {}, ...extras } = problem.extras;
  void reply
    .code(status)
    .headers({ ...headers, 'x-request-id': request.id })
    .type('application/problem+json')
    .send({
      type: 'about:blank',
      title: STATUS_CODES[status],
      status,
      code,
      detail,
      ...extras,
      request_id: request.id,
    });
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    sendProblem(error, http.getRequest(), http.getResponse());
  }
}
