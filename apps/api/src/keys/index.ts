export { Keys, type SealedAt } from './keys.service.ts';
export { KeysModule } from './keys.module.ts';
export { checkRootKey } from './root-key-check.ts';
