export { DataKeyRotation } from './data-key-rotation.service.ts';
export { EncryptionKeyRotationModule } from './encryption-key-rotation.module.ts';
export { RootKeyRotation } from './root-key-rotation.service.ts';
