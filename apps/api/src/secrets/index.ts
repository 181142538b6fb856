export { SecretOwners } from './secret-owners.service.ts';
export { SecretStore } from './secret-store.service.ts';
export { SecretsModule } from './secrets.module.ts';
