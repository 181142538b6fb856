import {
  callbackQuery,
  loginQuery,
  me,
  type Received,
  type Returned,
  signInOptions,
} from '@keyturn/contracts';
import { randomToken } from '@keyturn/crypto';
import { Controller, Get, Post, Query, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Cookies } from '../access/index.ts';
import { Caller, CurrentCaller, Endpoint, Settings } from '../platform/index.ts';
import { ATTEMPT_LIFETIME_MS } from './attempts.service.ts';
import { SignIn } from './sign-in.service.ts';

@Controller('auth')
export class SignInController {
  constructor(
    private readonly signIn: SignIn,
    private readonly cookies: Cookies,
    private readonly settings: Settings,
  ) {}

  @Get('options')
  @Endpoint({ summary: 'How to sign in to this installation', access: 'public', returns: signInOptions })
  options(): Returned<typeof signInOptions> {
    return { enabled: this.settings.entra !== undefined, banner: this.settings.banner ?? null };
  }

  @Get('sso/entra/login')
  @Endpoint({ summary: 'Send the browser to Entra ID', access: 'public', status: 302 })
  async login(
    @Query({ schema: loginQuery }) query: Received<typeof loginQuery>,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const browser = this.cookies.read(request, 'sign_in') ?? randomToken();
    this.cookies.set(reply, 'sign_in', browser, new Date(Date.now() + ATTEMPT_LIFETIME_MS));
    await reply.redirect(await this.signIn.begin(browser, query));
  }

  @Get('sso/entra/callback')
  @Endpoint({ summary: 'Finish a sign-in and set the cookie', access: 'public', status: 302 })
  async callback(
    @Query({ schema: callbackQuery }) query: Received<typeof callbackQuery>,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const browser = this.cookies.read(request, 'sign_in') ?? '';
    const session = await this.signIn.finish(browser, query, { address: request.ip, requestId: request.id });
    this.cookies.set(reply, 'session', session.token, session.expiresAt);
    await reply.redirect(session.returnTo);
  }

  @Post('logout')
  @Endpoint({ summary: 'End this session', access: 'authenticated' })
  async logout(
    @CurrentCaller() caller: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<void> {
    await this.signIn.signOut(caller);
    this.cookies.clear(reply, 'session');
  }

  @Get('me')
  @Endpoint({ summary: 'Who you are and what you may do', access: 'authenticated', returns: me })
  me(@CurrentCaller() { identity }: Caller): Returned<typeof me> {
    const { principal, organization, grants } = identity;
    return {
      user: principal,
      organization,
      roles: [...new Set(grants.map((grant) => grant.role))],
      permissions: [...new Set(grants.flatMap((grant) => grant.permissions))],
      grants,
      installation_operator: false,
      findings: [],
    };
  }
}
