import { type ArgumentsHost, Catch, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { problemOrFault } from '../platform/index.ts';

/** HashiCorp Vault clients read `errors`, and recognize an invalid token by a 403 with "permission denied". */
@Catch()
export class VaultErrors implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    const { status, message, extras } = problemOrFault(error, http.getRequest<FastifyRequest>());
    const denied = status === 401 || status === 403;
    const text = [denied && 'permission denied:', message, extras.fix].filter(Boolean).join(' ');
    void http
      .getResponse<FastifyReply>()
      .code(denied ? 403 : status)
      .headers(denied ? {} : (extras.headers ?? {}))
      .send({ errors: [text] });
  }
}
