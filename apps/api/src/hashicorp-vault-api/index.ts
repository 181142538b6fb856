export { HashicorpVaultApiModule } from './hashicorp-vault-api.module.ts';
