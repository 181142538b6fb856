import {
  auditActions,
  auditCheckpoint,
  auditEvent,
  auditExportQuery,
  auditQuery,
  auditVerification,
  auditVerifyQuery,
  type Page,
  pageOf,
  type Received,
  type Returned,
} from '@keyturn/contracts';
import { Controller, Get, Query, type StreamableFile } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint } from '../platform/index.ts';
import { AuditLog } from './audit-log.service.ts';
import { AuditVerifier } from './audit-verifier.service.ts';

@Controller('audit-logs')
export class AuditLogController {
  constructor(
    private readonly log: AuditLog,
    private readonly verifier: AuditVerifier,
  ) {}

  @Get()
  @Endpoint({ summary: 'List audit events, newest first', access: 'audit:read', returns: pageOf(auditEvent) })
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: auditQuery }) query: Received<typeof auditQuery>,
  ): Promise<Page<Returned<typeof auditEvent>>> {
    return this.log.list(caller, query);
  }

  @Get('actions')
  @Endpoint({
    summary: 'List the actions that occur in the audit log',
    access: 'audit:read',
    returns: auditActions,
  })
  actions(@CurrentCaller() caller: Caller): Promise<Page<string>> {
    return this.log.actions(caller);
  }

  @Get('export')
  @Endpoint({ summary: 'Download audit events, oldest first', access: 'audit:read', status: 200 })
  export(
    @CurrentCaller() caller: Caller,
    @Query({ schema: auditExportQuery }) query: Received<typeof auditExportQuery>,
  ): Promise<StreamableFile> {
    return this.log.export(caller, query);
  }

  @Get('checkpoint')
  @Endpoint({
    summary: 'Get a checkpoint to keep outside Keyturn',
    access: 'audit:read',
    returns: auditCheckpoint,
  })
  checkpoint(@CurrentCaller() caller: Caller): Promise<Returned<typeof auditCheckpoint>> {
    return this.verifier.checkpoint(caller);
  }

  @Get('verify')
  @Endpoint({ summary: "Check the audit log's hash chain", access: 'audit:read', returns: auditVerification })
  verify(
    @CurrentCaller() caller: Caller,
    @Query({ schema: auditVerifyQuery }) { checkpoint }: Received<typeof auditVerifyQuery>,
  ): Promise<Returned<typeof auditVerification>> {
    return this.verifier.verify(caller, checkpoint);
  }
}
