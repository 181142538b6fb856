export { Encryption, type SealedAt } from './encryption.service.ts';
export { EncryptionModule } from './encryption.module.ts';
export { boundTo, OrganizationKey } from './organization-key.entity.ts';
export { checkRootKey, requireRootKeys } from './root-key-check.ts';
export { RootKeys } from './root-keys.service.ts';
