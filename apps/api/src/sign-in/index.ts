export { DelegatedTokens } from './delegated-tokens.service.ts';
export { SignInModule } from './sign-in.module.ts';
