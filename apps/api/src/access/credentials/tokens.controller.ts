import {
  apiToken,
  createdApiToken,
  idParams,
  issuedJwt,
  newApiToken,
  newJwt,
  type Page,
  pageOf,
  type Received,
  type Returned,
} from '@keyturn/contracts';
import { Body, Controller, Delete, Get, Param, Post } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint, wholeList } from '../../platform/index.ts';
import { type CreatedToken, Tokens, type TokenView } from './tokens.service.ts';

@Controller('tokens')
export class TokensController {
  constructor(private readonly tokens: Tokens) {}

  @Get()
  @Endpoint({ summary: 'List your API tokens', access: 'authenticated', returns: pageOf(apiToken) })
  async list(@CurrentCaller() caller: Caller): Promise<Page<TokenView>> {
    return wholeList(await this.tokens.listOwn(caller));
  }

  @Post()
  @Endpoint({
    summary: 'Create a personal access token (PAT)',
    access: 'tokens:create',
    returns: createdApiToken,
    status: 201,
  })
  create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newApiToken }) body: Received<typeof newApiToken>,
  ): Promise<CreatedToken> {
    return this.tokens.createPersonal(caller, body);
  }

  @Post('jwt')
  @Endpoint({ summary: 'Issue a short-lived JWT', access: 'authenticated', returns: issuedJwt, status: 201 })
  mintJwt(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newJwt }) body: Received<typeof newJwt>,
  ): Promise<Returned<typeof issuedJwt>> {
    return this.tokens.mintJwt(caller, body.expires_in_minutes);
  }

  @Delete(':id')
  @Endpoint({ summary: "Revoke a token: your own, or with access:write anyone's", access: 'authenticated' })
  revoke(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: Received<typeof idParams>,
  ): Promise<void> {
    return this.tokens.revoke(caller, id);
  }
}
