import {
  createdApiToken,
  federatedLogin,
  federation,
  idParams,
  issuedJwt,
  newApiToken,
  newFederation,
  newMachine,
  principal,
  type Received,
  type Returned,
} from '@keyturn/contracts';
import { Body, Controller, Delete, Param, Post } from '@nestjs/common';
import { Caller, CurrentCaller, CurrentOrigin, Endpoint, type RequestOrigin } from '../../platform/index.ts';
import type { Federation } from '../access.entity.ts';
import type { CreatedToken } from '../credentials/tokens.service.ts';
import type { PrincipalView } from '../principals/principals.service.ts';
import { FederatedLogin } from './federated-login.service.ts';
import { MachineIdentities } from './machines.service.ts';

@Controller()
export class MachinesController {
  constructor(
    private readonly machines: MachineIdentities,
    private readonly federatedLogin: FederatedLogin,
  ) {}

  @Post('access/machines')
  @Endpoint({ summary: 'Create a machine identity', access: 'access:write', returns: principal, status: 201 })
  create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newMachine }) { name }: Received<typeof newMachine>,
  ): Promise<PrincipalView> {
    return this.machines.create(caller, name);
  }

  @Post('access/machines/:id/tokens')
  @Endpoint({
    summary: 'Create an API token for a machine identity',
    access: 'access:write',
    returns: createdApiToken,
    status: 201,
  })
  createToken(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: Received<typeof idParams>,
    @Body({ schema: newApiToken }) body: Received<typeof newApiToken>,
  ): Promise<CreatedToken> {
    return this.machines.createToken(caller, id, body);
  }

  @Post('access/machines/:id/federations')
  @Endpoint({
    summary: 'Add an OIDC federation to a machine identity',
    access: 'access:write',
    returns: federation,
    status: 201,
  })
  federate(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: Received<typeof idParams>,
    @Body({ schema: newFederation }) body: Received<typeof newFederation>,
  ): Promise<Federation> {
    return this.machines.federate(caller, id, body);
  }

  @Delete('access/federations/:id')
  @Endpoint({ summary: 'Remove an OIDC federation', access: 'access:write' })
  unfederate(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: Received<typeof idParams>,
  ): Promise<void> {
    return this.machines.unfederate(caller, id);
  }

  @Post('auth/federated/login')
  @Endpoint({
    summary: 'Exchange an OIDC token for a short-lived JWT',
    access: 'public',
    returns: issuedJwt,
  })
  login(
    @CurrentOrigin() from: RequestOrigin,
    @Body({ schema: federatedLogin }) { organization, token }: Received<typeof federatedLogin>,
  ): Promise<Returned<typeof issuedJwt>> {
    return this.federatedLogin.exchange(organization, token, from);
  }
}
