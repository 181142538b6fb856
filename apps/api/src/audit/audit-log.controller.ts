import {
  auditEvent,
  auditQuery,
  auditVerification,
  type Page,
  pageOf,
  type Received,
  type Returned,
} from '@keyturn/contracts';
import { Controller, Get, Query } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint } from '../platform/index.ts';
import { AuditLog } from './audit-log.service.ts';

@Controller('audit-logs')
export class AuditLogController {
  constructor(private readonly log: AuditLog) {}

  @Get()
  @Endpoint({ summary: 'List audit events, newest first', access: 'audit:read', returns: pageOf(auditEvent) })
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: auditQuery }) query: Received<typeof auditQuery>,
  ): Promise<Page<Returned<typeof auditEvent>>> {
    return this.log.list(caller, query);
  }

  @Get('verify')
  @Endpoint({ summary: "Check the audit log's hash chain", access: 'audit:read', returns: auditVerification })
  verify(@CurrentCaller() caller: Caller): Promise<Returned<typeof auditVerification>> {
    return this.log.verify(caller);
  }
}
