import { Module } from '@nestjs/common';
import { AccessModule } from '../access/index.ts';
import { AuditModule } from '../audit/index.ts';
import { EncryptionModule } from '../encryption/index.ts';
import { OrganizationsModule } from '../organizations/index.ts';
import { AccountRechecks } from './account-rechecks.service.ts';
import { AccountController } from './account.controller.ts';
import { SignInAttempts } from './browser/attempts.service.ts';
import { SignInController } from './browser/sign-in.controller.ts';
import { SignIn } from './browser/sign-in.service.ts';
import { DelegatedTokens } from './delegation/delegated-tokens.service.ts';
import { GroupsController } from './delegation/groups.controller.ts';
import { Groups } from './delegation/groups.service.ts';
import { TokenCaches } from './delegation/token-caches.service.ts';
import { EntraBearerAuth } from './entra-bearer-auth.service.ts';
import { EntraApp } from './identity-provider/entra-app.service.ts';
import { EntraTokens } from './identity-provider/entra-tokens.service.ts';
import { Sessions } from './sessions.service.ts';

@Module({
  imports: [AccessModule, AuditModule, EncryptionModule, OrganizationsModule],
  controllers: [AccountController, GroupsController, SignInController],
  providers: [
    DelegatedTokens,
    EntraApp,
    EntraBearerAuth,
    EntraTokens,
    Groups,
    AccountRechecks,
    Sessions,
    SignIn,
    SignInAttempts,
    TokenCaches,
  ],
  exports: [DelegatedTokens, EntraApp],
})
export class SignInModule {}
