import { Module } from '@nestjs/common';
import { Gauges } from './gauges.service.ts';
import { Organizations } from './organizations.service.ts';

@Module({ providers: [Gauges, Organizations], exports: [Gauges, Organizations] })
export class OrganizationsModule {}
