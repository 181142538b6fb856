import { idParams, me, type Page, pageOf, type Received, type Returned, session } from '@keyturn/contracts';
import { Controller, Delete, Get, Param, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Cookies, AccessExplanations } from '../access/index.ts';
import { Caller, CurrentCaller, Endpoint, wholeList } from '../platform/index.ts';
import { Sessions, type SessionView } from './sessions.service.ts';

@Controller('auth')
export class AccountController {
  constructor(
    private readonly sessions: Sessions,
    private readonly explanations: AccessExplanations,
    private readonly cookies: Cookies,
  ) {}

  @Get('me')
  @Endpoint({ summary: 'Get your identity and permissions', access: 'authenticated', returns: me })
  async me(@CurrentCaller() caller: Caller): Promise<Returned<typeof me>> {
    const { principal, organization, grants } = caller.identity;
    return {
      user: principal,
      organization,
      roles: [...new Set(grants.map((grant) => grant.role))],
      permissions: [...new Set(grants.flatMap((grant) => grant.permissions))],
      grants,
      installation_operator: caller.isInstallationOperator,
      findings: await this.explanations.whyNoAccess(caller),
    };
  }

  @Post('logout')
  @Endpoint({ summary: 'End this session', access: 'authenticated' })
  async logout(
    @CurrentCaller() caller: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<void> {
    await this.sessions.signOut(caller);
    this.cookies.clear(reply, 'session');
  }

  @Get('sessions')
  @Endpoint({ summary: 'List your sessions', access: 'authenticated', returns: pageOf(session) })
  async listSessions(@CurrentCaller() caller: Caller): Promise<Page<SessionView>> {
    return wholeList(await this.sessions.list(caller));
  }

  @Delete('sessions/:id')
  @Endpoint({ summary: 'End one of your sessions', access: 'authenticated' })
  endSession(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: Received<typeof idParams>,
  ): Promise<void> {
    return this.sessions.end(caller, id);
  }
}
