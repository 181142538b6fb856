import { Module } from '@nestjs/common';
import { Encryption } from './encryption.service.ts';
import { RootKeys } from './root-keys.service.ts';

@Module({ providers: [Encryption, RootKeys], exports: [Encryption, RootKeys] })
export class EncryptionModule {}
