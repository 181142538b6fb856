import { callbackQuery, loginQuery, type Received, type Returned, signInOptions } from '@keyturn/contracts';
import { randomToken } from '@keyturn/crypto';
import { Controller, Get, Query, Req, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Cookies } from '../../access/index.ts';
import { Endpoint, Settings } from '../../platform/index.ts';
import { API_SCOPE } from '../identity-provider/entra-app.service.ts';
import { ATTEMPT_LIFETIME_MS } from './attempts.service.ts';
import { browserName } from './browser-name.ts';
import { FailurePage } from './failure-page.filter.ts';
import { SignIn } from './sign-in.service.ts';

@Controller('auth')
@UseFilters(FailurePage)
export class SignInController {
  constructor(
    private readonly signIn: SignIn,
    private readonly cookies: Cookies,
    private readonly settings: Settings,
  ) {}

  @Get('options')
  @Endpoint({ summary: 'How to sign in to this installation', access: 'public', returns: signInOptions })
  options(): Returned<typeof signInOptions> {
    const { entra, cloud, banner = null } = this.settings;
    if (!entra) return { enabled: false, banner, entra: null };
    const { tenantId: tenant_id, clientId: client_id, apiUri } = entra;
    const scope = `${apiUri}/${API_SCOPE}`;
    return {
      enabled: true,
      banner,
      entra: { authority_host: cloud.authorityHost, tenant_id, client_id, scope },
    };
  }

  @Get('sso/entra/login')
  @Endpoint({ summary: 'Start single sign-on (SSO) with Microsoft Entra ID', access: 'public', status: 302 })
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
    // The admin consent flow also redirects here. It is not authenticated and signs nobody in.
    if (query.admin_consent && !query.error) return reply.redirect('/');
    const session = await this.signIn.finish(query, {
      browser: this.cookies.read(request, 'sign_in') ?? '',
      browserName: browserName(request.headers['user-agent']),
      previousSession: this.cookies.read(request, 'session'),
      address: request.ip,
      requestId: request.id,
    });
    this.cookies.set(reply, 'session', session.token, session.expires_at);
    await reply.redirect(session.returnTo);
  }
}
