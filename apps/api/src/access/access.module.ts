import { Module } from '@nestjs/common';
import { APP_GUARD, APP_INTERCEPTOR } from '@nestjs/core';
import { AuditModule } from '../audit/index.ts';
import { ProjectsModule } from '../projects/index.ts';
import { AccessGuard } from './access.guard.ts';
import { CallerStrategy } from './caller.strategy.ts';
import { Cookies } from './cookies.service.ts';
import { Credentials } from './credentials.service.ts';
import { Denials } from './denials.interceptor.ts';
import { Mappings } from './mappings.service.ts';
import { People } from './people.service.ts';
import { TokensController } from './tokens.controller.ts';

@Module({
  imports: [AuditModule, ProjectsModule],
  controllers: [TokensController],
  providers: [
    CallerStrategy,
    Cookies,
    Credentials,
    Denials,
    Mappings,
    People,
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_INTERCEPTOR, useExisting: Denials },
  ],
  exports: [Cookies, Credentials, Mappings, People],
})
export class AccessModule {}
