import { Module } from '@nestjs/common';
import { Keys } from './keys.service.ts';

@Module({ providers: [Keys], exports: [Keys] })
export class KeysModule {}
