import { Module } from '@nestjs/common';
import { Gauges } from './gauges.service.ts';
import { Organizations } from './organizations.service.ts';
import { Sweeps } from './sweeps.service.ts';

@Module({ providers: [Gauges, Organizations, Sweeps], exports: [Gauges, Organizations, Sweeps] })
export class OrganizationsModule {}
