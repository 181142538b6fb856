import { Module } from '@nestjs/common';
import { AccessModule } from '../access/index.ts';
import { AuditModule } from '../audit/index.ts';
import { KeysModule } from '../keys/index.ts';
import { OrganizationsModule } from '../organizations/index.ts';
import { SignInAttempts } from './attempts.service.ts';
import { DelegatedTokens } from './delegated-tokens.service.ts';
import { EntraApp } from './entra-app.service.ts';
import { EntraTokens } from './entra-tokens.service.ts';
import { SignInController } from './sign-in.controller.ts';
import { SignIn } from './sign-in.service.ts';
import { TokenCaches } from './token-caches.service.ts';

@Module({
  imports: [AccessModule, AuditModule, KeysModule, OrganizationsModule],
  controllers: [SignInController],
  providers: [DelegatedTokens, EntraApp, EntraTokens, SignIn, SignInAttempts, TokenCaches],
  exports: [DelegatedTokens],
})
export class SignInModule {}
