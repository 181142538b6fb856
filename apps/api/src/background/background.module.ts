import { Global, Module } from '@nestjs/common';
import { OrganizationsModule } from '../organizations/index.ts';
import { Jobs } from './jobs.service.ts';
import { Sweeps } from './sweeps.service.ts';

/** Jobs and sweeps are available to every feature. A feature that runs operations imports `OperationsModule`. */
@Global()
@Module({ imports: [OrganizationsModule], providers: [Jobs, Sweeps], exports: [Jobs, Sweeps] })
export class BackgroundModule {}
