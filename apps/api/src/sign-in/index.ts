export { DelegatedTokens } from './delegation/delegated-tokens.service.ts';
export { EntraApp } from './identity-provider/entra-app.service.ts';
export { SignInModule } from './sign-in.module.ts';
