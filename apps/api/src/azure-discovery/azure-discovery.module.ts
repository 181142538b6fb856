import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { SecretsModule } from '../secrets/index.ts';
import { SignInModule } from '../sign-in/index.ts';
import { AzureController } from './azure.controller.ts';
import { AzureDiscovery } from './discovery.service.ts';
import { KeyVaultBrowser } from './key-vault-browser.service.ts';
import { VaultsController } from './vaults.controller.ts';

@Module({
  imports: [AuditModule, SecretsModule, SignInModule],
  controllers: [AzureController, VaultsController],
  providers: [AzureDiscovery, KeyVaultBrowser],
})
export class AzureDiscoveryModule {}
