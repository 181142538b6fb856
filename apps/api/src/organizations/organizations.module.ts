import { Module } from '@nestjs/common';
import { Organizations } from './organizations.service.ts';
import { Sweeps } from './sweeps.service.ts';

@Module({ providers: [Organizations, Sweeps], exports: [Organizations, Sweeps] })
export class OrganizationsModule {}
