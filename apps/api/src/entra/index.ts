export { EntraModule } from './entra.module.ts';
