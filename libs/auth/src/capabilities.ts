import { AuthError } from './errors.ts';
import type { AuthOptions, Capability, Handler } from './handler.ts';

/** The option that needs each capability, its flag, and what to do where it is lacking. */
const FLAGS: [Capability, keyof AuthOptions, string, string][] = [
  ['tenant_id', 'tenantId', '--tenant', 'It has no tenants to choose from, so leave the flag out.'],
  ['hostname', 'hostname', '--hostname', 'Its hosts come from its settings, so change them there.'],
  ['federated_token', 'federatedTokenFile', '--federated-token-file', 'Choose a flow with --flow instead.'],
  ['callback_port', 'callbackPort', '--callback-port', 'No browser comes back to it, so leave the flag out.'],
  ['client_id', 'clientId', '--client-id', 'Its client comes from its settings, so change it there.'],
  ['login_hint', 'loginHint', '--login-hint', 'Choose the account on its sign-in page instead.'],
  ['credentials_file', 'credentialsFile', '--credentials-file', 'Choose a flow with --flow instead.'],
  ['impersonation', 'impersonate', '--impersonate', 'Sign in as that identity instead.'],
];

function checkScopes({ name, capabilities }: Handler, moment: 'login' | 'token'): void {
  const onLogin = capabilities.includes('scopes_on_login');
  const onToken = capabilities.includes('scopes_on_token_request');
  if (moment === 'login' ? onLogin : onToken) return;
  if (onLogin) {
    const fix = `Ask for them when you sign in: keyturn auth login ${name} --scope SCOPE`;
    throw new AuthError('usage', `The scopes of ${name} are fixed at sign-in.`, fix);
  }
  if (onToken) {
    const fix = `Ask for them with each token: keyturn auth token ${name} --scope SCOPE`;
    throw new AuthError('usage', `${name} takes no scopes at sign-in.`, fix);
  }
  throw new AuthError('usage', `${name} takes no scopes.`, 'Leave the scope out.');
}

/** Refuses an option that the handler would otherwise ignore. */
export function checkOptions(handler: Handler, options: AuthOptions, moment: 'login' | 'token'): void {
  const { name, capabilities, flows } = handler;
  if (options.flow && !flows.includes(options.flow))
    throw new AuthError(
      'usage',
      `${name} has no flow called ${options.flow}.`,
      `Use one of: ${flows.join(', ')}.`,
    );
  if (options.scopes?.length) checkScopes(handler, moment);
  for (const [capability, option, flag, instead] of FLAGS) {
    if (options[option] !== undefined && !capabilities.includes(capability))
      throw new AuthError('usage', `${name} does not take ${flag}.`, instead);
  }
  if (options.callbackPort !== undefined && options.flow && !['browser', 'pkce'].includes(options.flow)) {
    const fix = 'Leave out --callback-port, or leave out --flow to sign in with a browser.';
    throw new AuthError('usage', `No browser comes back to this machine in the ${options.flow} flow.`, fix);
  }
}
