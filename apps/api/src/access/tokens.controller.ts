import { createdApiToken, newApiToken, type Received, type Returned } from '@keyturn/contracts';
import { Body, Controller, Post } from '@nestjs/common';
import { Audit } from '../audit/index.ts';
import { Caller, CurrentCaller, Database, Endpoint } from '../platform/index.ts';
import { Credentials } from './credentials.service.ts';

@Controller('tokens')
export class TokensController {
  constructor(
    private readonly database: Database,
    private readonly credentials: Credentials,
    private readonly audit: Audit,
  ) {}

  @Post()
  @Endpoint({
    summary: 'Create a personal API token',
    access: 'tokens:create',
    returns: createdApiToken,
    status: 201,
  })
  create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newApiToken }) { name, expires_in_days }: Received<typeof newApiToken>,
  ): Promise<Returned<typeof createdApiToken>> {
    return this.database.transaction(caller, async (tx) => {
      const expires_at = new Date(Date.now() + expires_in_days * 86_400_000);
      const token = await this.credentials.issue(tx, {
        kind: 'api_token',
        principal_id: caller.id,
        name,
        expires_at,
      });
      this.audit.record(tx, caller, {
        action: 'token.created',
        target: { type: 'token', id: token.id, name },
      });
      return token;
    });
  }
}
