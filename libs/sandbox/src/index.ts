export { Browser } from './browser.ts';
export { addApplication, addPassword, addServicePrincipal } from './directory/applications.ts';
export { keyCredentialOf } from './directory/certificates.ts';
export type * from './directory/model.ts';
export { assignRole, AZURE_ROLES } from './rbac.ts';
export { type Sandbox, type SandboxOptions, startSandbox } from './sandbox.ts';
export { IDS, stableId } from './seed/ids.ts';
export { serverSettings } from './server-settings.ts';
