import { health, liveness, type Returned } from '@keyturn/contracts';
import { Controller, Get, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Endpoint } from '../platform/index.ts';
import { Health } from './health.service.ts';

@Controller('health')
export class HealthController {
  constructor(private readonly components: Health) {}

  @Get()
  @Endpoint({
    summary: 'Whether this server can serve; 503 when it cannot',
    access: 'public',
    unmetered: true,
    returns: health,
    otherStatuses: { 503: 'The database cannot be reached.' },
  })
  async ready(@Res({ passthrough: true }) reply: FastifyReply): Promise<Returned<typeof health>> {
    const report = await this.components.report();
    if (report.status === 'unavailable') reply.code(503);
    return report;
  }

  @Get('live')
  @Endpoint({
    summary: 'Whether the process responds',
    access: 'public',
    unmetered: true,
    returns: liveness,
  })
  live(): Returned<typeof liveness> {
    return { status: 'ok' };
  }
}
