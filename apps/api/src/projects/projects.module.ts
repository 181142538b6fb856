import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { Places } from './places.service.ts';
import { ProjectsController } from './projects.controller.ts';
import { Projects } from './projects.service.ts';

@Module({
  imports: [AuditModule],
  controllers: [ProjectsController],
  providers: [Projects, Places],
  exports: [Places],
})
export class ProjectsModule {}
