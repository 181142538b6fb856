export { Places } from './places.service.ts';
export { ProjectsModule } from './projects.module.ts';
