export { VaultApiModule } from './vault-api.module.ts';
