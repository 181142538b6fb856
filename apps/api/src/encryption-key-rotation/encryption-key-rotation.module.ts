import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { EncryptionModule } from '../encryption/index.ts';
import { OrganizationsModule } from '../organizations/index.ts';
import { DataKeyRotation } from './data-key-rotation.service.ts';
import { KeysController } from './keys.controller.ts';
import { Reencryption } from './reencryption.service.ts';
import { RootKeyRotation } from './root-key-rotation.service.ts';

@Module({
  imports: [AuditModule, EncryptionModule, OrganizationsModule],
  controllers: [KeysController],
  providers: [DataKeyRotation, Reencryption, RootKeyRotation],
})
export class EncryptionKeyRotationModule {}
