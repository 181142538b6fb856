import {
  type Received,
  type Returned,
  vaultAuth,
  vaultHealth,
  vaultLogin,
  vaultMount,
  vaultToken,
} from '@keyturn/contracts';
import { Body, Controller, Get, Post, Put, UseFilters } from '@nestjs/common';
import { Caller, CurrentCaller, CurrentOrigin, Endpoint, type RequestOrigin } from '../platform/index.ts';
import { vaultResponse } from './vault-response.ts';
import { VaultErrors } from './vault-errors.filter.ts';
import { VaultSystem } from './vault-system.service.ts';

type Login = Received<typeof vaultLogin>;

const LOGIN = {
  summary: 'HashiCorp Vault: log in with a Kubernetes or other JWT',
  access: 'public',
  returns: vaultAuth,
} as const;
const REVOKE = {
  summary: 'HashiCorp Vault: revoke the token that is sent',
  access: 'authenticated',
} as const;

/** HashiCorp Vault treats PUT and POST alike, and its clients use both. */
@Controller('v1')
@UseFilters(VaultErrors)
export class VaultSystemController {
  constructor(private readonly system: VaultSystem) {}

  @Post('auth/:mount/login')
  @Endpoint(LOGIN)
  login(
    @Body({ schema: vaultLogin }) login: Login,
    @CurrentOrigin() from: RequestOrigin,
  ): Promise<Returned<typeof vaultAuth>> {
    return this.system.login(login, from);
  }

  @Put('auth/:mount/login')
  @Endpoint(LOGIN)
  loginByPut(
    @Body({ schema: vaultLogin }) login: Login,
    @CurrentOrigin() from: RequestOrigin,
  ): Promise<Returned<typeof vaultAuth>> {
    return this.system.login(login, from);
  }

  @Get('auth/token/lookup-self')
  @Endpoint({
    summary: 'HashiCorp Vault: describe the token that is sent',
    access: 'authenticated',
    returns: vaultToken,
  })
  lookUp(@CurrentCaller() caller: Caller): Returned<typeof vaultToken> {
    return this.system.lookUp(caller);
  }

  @Post('auth/token/revoke-self')
  @Endpoint(REVOKE)
  revoke(@CurrentCaller() caller: Caller): Promise<void> {
    return this.system.revoke(caller);
  }

  @Put('auth/token/revoke-self')
  @Endpoint(REVOKE)
  revokeByPut(@CurrentCaller() caller: Caller): Promise<void> {
    return this.system.revoke(caller);
  }

  @Get('sys/health')
  @Endpoint({ summary: 'HashiCorp Vault: health', access: 'public', unmetered: true, returns: vaultHealth })
  health(): Promise<Returned<typeof vaultHealth>> {
    return this.system.health();
  }

  @Get(['sys/internal/ui/mounts/secret', 'sys/internal/ui/mounts/secret/*'])
  @Endpoint({
    summary: 'HashiCorp Vault: tell a client that the mount is KV version 2',
    access: 'authenticated',
    returns: vaultMount,
  })
  mount(@CurrentCaller() caller: Caller): Returned<typeof vaultMount> {
    return vaultResponse(caller, { path: 'secret/', type: 'kv', options: { version: '2' } });
  }
}
