export { RotationModule } from './rotation.module.ts';
