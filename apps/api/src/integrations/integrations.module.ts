import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { KeysModule } from '../keys/index.ts';
import { Bindings } from './bindings.service.ts';
import { ConnectionTests } from './connection-tests.service.ts';
import { Connections } from './connections.service.ts';
import { CredentialPolicy } from './credential-policy.service.ts';
import { DatabaseServers } from './database-servers.service.ts';
import { IntegrationEdits } from './integration-edits.service.ts';
import { IntegrationsController } from './integrations.controller.ts';
import { Integrations } from './integrations.service.ts';
import { OwnIdentities } from './own-identities.service.ts';
import { SetUpController } from './set-up.controller.ts';
import { WriteLogs } from './write-logs.service.ts';

@Module({
  imports: [AuditModule, KeysModule],
  controllers: [IntegrationsController, SetUpController],
  providers: [
    CredentialPolicy,
    DatabaseServers,
    Bindings,
    IntegrationEdits,
    Integrations,
    Connections,
    ConnectionTests,
    OwnIdentities,
    WriteLogs,
  ],
  exports: [CredentialPolicy, Bindings, IntegrationEdits, Connections, ConnectionTests, OwnIdentities],
})
export class IntegrationsModule {}
