import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { ProjectLookup } from './project-lookup.service.ts';
import { ProjectsController } from './projects.controller.ts';
import { Projects } from './projects.service.ts';

@Module({
  imports: [AuditModule],
  controllers: [ProjectsController],
  providers: [Projects, ProjectLookup],
  exports: [ProjectLookup],
})
export class ProjectsModule {}
