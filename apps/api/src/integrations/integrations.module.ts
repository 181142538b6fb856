import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { EncryptionModule } from '../encryption/index.ts';
import { ConnectionEditor } from './connection-editor.service.ts';
import { ConnectionStore } from './connection-store.service.ts';
import { ConnectionTests } from './connection-tests.service.ts';
import { Connections } from './connections.service.ts';
import { ConnectorBindings } from './connector-bindings.service.ts';
import { CredentialPolicy } from './credential-policy.service.ts';
import { DatabaseServers } from './database-servers.service.ts';
import { IntegrationEdits } from './integration-edits.service.ts';
import { IntegrationsController } from './integrations.controller.ts';
import { Integrations } from './integrations.service.ts';
import { OwnIdentities } from './own-identities.service.ts';
import { SetUpController } from './set-up.controller.ts';
import { WriteLogs } from './write-logs.service.ts';

@Module({
  imports: [AuditModule, EncryptionModule],
  controllers: [IntegrationsController, SetUpController],
  providers: [
    ConnectionEditor,
    ConnectionStore,
    CredentialPolicy,
    DatabaseServers,
    ConnectorBindings,
    IntegrationEdits,
    Integrations,
    Connections,
    ConnectionTests,
    OwnIdentities,
    WriteLogs,
  ],
  exports: [
    ConnectionEditor,
    ConnectionStore,
    CredentialPolicy,
    ConnectorBindings,
    IntegrationEdits,
    Connections,
    ConnectionTests,
    OwnIdentities,
  ],
})
export class IntegrationsModule {}
