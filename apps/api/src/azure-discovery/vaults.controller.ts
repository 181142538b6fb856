import {
  type Page,
  pageOf,
  type Received,
  type Returned,
  vaultImport,
  vaultImportResult,
  vaultQuery,
  vaultSecret,
  vaultSecretQuery,
  vaultSecretReveal,
  vaultSecretValue,
} from '@keyturn/contracts';
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { Caller, CurrentCaller, CurrentPlace, Endpoint, type Place } from '../platform/index.ts';
import { KeyVaultBrowser } from './key-vault-browser.service.ts';

@Controller()
export class VaultsController {
  constructor(private readonly browser: KeyVaultBrowser) {}

  @Get('azure/vault-secrets')
  @Endpoint({
    summary: "List a Key Vault's secrets, as yourself",
    access: 'azure:browse',
    perRecord: true,
    returns: pageOf(vaultSecret),
  })
  secrets(
    @CurrentCaller() caller: Caller,
    @Query({ schema: vaultQuery }) { vault_url }: Received<typeof vaultQuery>,
  ): Promise<Page<Returned<typeof vaultSecret>>> {
    return this.browser.secrets(caller, vault_url);
  }

  @Get('azure/vault-secrets/versions')
  @Endpoint({
    summary: "List the versions of a Key Vault's secret",
    access: 'azure:browse',
    perRecord: true,
    returns: pageOf(vaultSecret),
  })
  versions(
    @CurrentCaller() caller: Caller,
    @Query({ schema: vaultSecretQuery }) { vault_url, name }: Received<typeof vaultSecretQuery>,
  ): Promise<Page<Returned<typeof vaultSecret>>> {
    return this.browser.versions(caller, vault_url, name);
  }

  @Post('azure/vault-secrets/reveal')
  @Endpoint({
    summary: "Reveal a Key Vault's secret, as yourself",
    access: 'secrets:read',
    perRecord: true,
    returns: vaultSecretValue,
  })
  reveal(
    @CurrentCaller() caller: Caller,
    @Body({ schema: vaultSecretReveal }) body: Received<typeof vaultSecretReveal>,
  ): Promise<Returned<typeof vaultSecretValue>> {
    return this.browser.reveal(caller, body);
  }

  @Post('projects/:project/environments/:env/vault-imports')
  @Endpoint({
    summary: 'Import chosen secrets from a Key Vault, as yourself',
    access: 'secrets:write',
    returns: vaultImportResult,
  })
  import(
    @CurrentCaller() caller: Caller,
    @CurrentPlace() place: Place,
    @Body({ schema: vaultImport }) body: Received<typeof vaultImport>,
  ): Promise<Returned<typeof vaultImportResult>> {
    return this.browser.import(caller, place, body);
  }
}
