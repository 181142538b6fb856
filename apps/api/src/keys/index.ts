export { Keys, type SealedAt } from './keys.service.ts';
export { KeysModule } from './keys.module.ts';
export { boundTo, OrganizationKey } from './organization-key.entity.ts';
export { checkRootKey, requireRootKeys } from './root-key-check.ts';
export { RootKeys } from './root-keys.service.ts';
