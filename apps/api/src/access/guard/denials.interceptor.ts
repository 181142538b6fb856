import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { catchError, type Observable } from 'rxjs';
import { Audit } from '../../audit/index.ts';
import { Problem } from '../../platform/index.ts';

/** Audits every denial of an authenticated caller, whether by the guard or by a service. */
@Injectable()
export class DenialAuditInterceptor implements NestInterceptor {
  constructor(private readonly audit: Audit) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    return next.handle().pipe(catchError((error) => this.recordAndThrow(request, error)));
  }

  async recordAndThrow({ caller, method, url }: FastifyRequest, error: unknown): Promise<never> {
    if (caller && error instanceof Problem && error.status === 403) {
      await this.audit.recordAlone(caller, {
        action: 'access.denied',
        outcome: 'denied',
        target: { type: 'route', name: `${method} ${url.split('?', 1)[0]}` },
        details: { code: error.code, reason: error.message },
      });
    }
    throw error;
  }
}
