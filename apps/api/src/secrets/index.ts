export { SecretOwners } from './secret-owners.service.ts';
export { SecretStore } from './secret-store.service.ts';
export { SecretsModule } from './secrets.module.ts';
export { SecretReader } from './secret-reader.service.ts';
export { Secrets } from './secrets.service.ts';
