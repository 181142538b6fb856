export { DataKeys } from './data-keys.service.ts';
export { KeyRotationModule } from './key-rotation.module.ts';
export { RootRotation } from './root-rotation.service.ts';
