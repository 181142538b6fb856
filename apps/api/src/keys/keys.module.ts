import { Module } from '@nestjs/common';
import { Keys } from './keys.service.ts';
import { RootKeys } from './root-keys.service.ts';

@Module({ providers: [Keys, RootKeys], exports: [Keys, RootKeys] })
export class KeysModule {}
