import { auditRetention, auditRetentionInput, type Received, type Returned } from '@keyturn/contracts';
import { Body, Controller, Get, Put } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint } from '../platform/index.ts';
import { AuditRetention } from './audit-retention.service.ts';

@Controller('audit-logs/retention')
export class AuditRetentionController {
  constructor(private readonly retention: AuditRetention) {}

  @Get()
  @Endpoint({ summary: 'Get how long audit events are kept', access: 'audit:read', returns: auditRetention })
  get(@CurrentCaller() caller: Caller): Promise<Returned<typeof auditRetention>> {
    return this.retention.get(caller);
  }

  @Put()
  @Endpoint({
    summary: 'Set how long audit events are kept',
    access: 'audit:manage',
    returns: auditRetention,
  })
  set(
    @CurrentCaller() caller: Caller,
    @Body({ schema: auditRetentionInput }) { days }: Received<typeof auditRetentionInput>,
  ): Promise<Returned<typeof auditRetention>> {
    return this.retention.set(caller, days);
  }
}
