import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { KeysModule } from '../keys/index.ts';
import { OrganizationsModule } from '../organizations/index.ts';
import { DataKeys } from './data-keys.service.ts';
import { KeysController } from './keys.controller.ts';
import { Resealer } from './resealer.service.ts';
import { RootRotation } from './root-rotation.service.ts';

@Module({
  imports: [AuditModule, KeysModule, OrganizationsModule],
  controllers: [KeysController],
  providers: [DataKeys, Resealer, RootRotation],
})
export class KeyRotationModule {}
