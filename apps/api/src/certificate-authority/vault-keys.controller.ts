import {
  idParams,
  newVaultKey,
  type Page,
  pageOf,
  type Received,
  type Returned,
  signature,
  signatureRequest,
  vaultKey,
  vaultKeyListing,
  vaultKeyParams,
  verification,
  verificationRequest,
} from '@keyturn/contracts';
import { Body, Controller, Delete, Get, Param, Post } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint } from '../platform/index.ts';
import { VaultKeyManagement } from './vault-keys.service.ts';

type At = Received<typeof vaultKeyParams>;

@Controller('integrations/:id/keys')
export class VaultKeysController {
  constructor(private readonly keys: VaultKeyManagement) {}

  @Get()
  @Endpoint({
    summary: "List a Key Vault's keys",
    access: 'certificates:read',
    perRecord: true,
    returns: pageOf(vaultKeyListing),
  })
  list(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: Received<typeof idParams>,
  ): Promise<Page<Returned<typeof vaultKeyListing>>> {
    return this.keys.list(caller, id);
  }

  @Post()
  @Endpoint({
    summary: 'Create a key in a Key Vault',
    access: 'certificates:write',
    perRecord: true,
    returns: vaultKey,
    status: 201,
  })
  create(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: Received<typeof idParams>,
    @Body({ schema: newVaultKey }) body: Received<typeof newVaultKey>,
  ): Promise<Returned<typeof vaultKey>> {
    return this.keys.create(caller, id, body);
  }

  @Get(':name')
  @Endpoint({
    summary: 'Show a key, with its public part',
    access: 'certificates:read',
    perRecord: true,
    returns: vaultKey,
  })
  get(
    @CurrentCaller() caller: Caller,
    @Param({ schema: vaultKeyParams }) at: At,
  ): Promise<Returned<typeof vaultKey>> {
    return this.keys.get(caller, at);
  }

  @Post(':name/sign')
  @Endpoint({ summary: 'Sign with a key', access: 'certificates:sign', perRecord: true, returns: signature })
  sign(
    @CurrentCaller() caller: Caller,
    @Param({ schema: vaultKeyParams }) at: At,
    @Body({ schema: signatureRequest }) body: Received<typeof signatureRequest>,
  ): Promise<Returned<typeof signature>> {
    return this.keys.sign(caller, at, body);
  }

  @Post(':name/verify')
  @Endpoint({
    summary: 'Verify a signature',
    access: 'certificates:read',
    perRecord: true,
    returns: verification,
  })
  verify(
    @CurrentCaller() caller: Caller,
    @Param({ schema: vaultKeyParams }) at: At,
    @Body({ schema: verificationRequest }) body: Received<typeof verificationRequest>,
  ): Promise<Returned<typeof verification>> {
    return this.keys.verify(caller, at, body);
  }

  @Delete(':name')
  @Endpoint({ summary: 'Delete a key that Keyturn made', access: 'certificates:write', perRecord: true })
  delete(@CurrentCaller() caller: Caller, @Param({ schema: vaultKeyParams }) at: At): Promise<void> {
    return this.keys.delete(caller, at);
  }
}
