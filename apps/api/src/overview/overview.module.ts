import { Module } from '@nestjs/common';
import { OverviewController } from './overview.controller.ts';
import { Overview } from './overview.service.ts';

@Module({ controllers: [OverviewController], providers: [Overview] })
export class OverviewModule {}
