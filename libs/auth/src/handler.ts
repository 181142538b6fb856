export const CAPABILITIES = [
  'scopes_on_login',
  'scopes_on_token_request',
  'tenant_id',
  'hostname',
  'federated_token',
  'callback_port',
  'client_id',
  'login_hint',
  'credentials_file',
  'impersonation',
] as const;

export type Capability = (typeof CAPABILITIES)[number];

export type Environment = Partial<Record<string, string>>;
export type Claims = Record<string, unknown>;

/** What the flags say. The handler's capabilities decide which may be given. */
export interface AuthOptions {
  flow?: string;
  scopes?: string[];
  tenantId?: string;
  clientId?: string;
  hostname?: string;
  federatedTokenFile?: string;
  callbackPort?: number;
  loginHint?: string;
  credentialsFile?: string;
  impersonate?: string;
}

export interface Token {
  access_token: string;
  /** In milliseconds since 1970. Null if its issuer names no end. */
  expires_at: number | null;
  claims: Claims;
}

/** How a sign-in reaches the person, and how long it waits for them. */
export interface Terminal {
  say(message: string): void;
  openBrowser(url: string): void;
  timeoutMs: number;
}

/** One identity that tokens can be had for. */
export interface Source<State = unknown> {
  flow: string;
  /** Everything that decides whose tokens these are. Only its hash is kept. Null if they must not be cached. */
  fingerprint: unknown[] | null;
  defaultScopes: string[];
  /** `keep` stores a login's changed state, and is awaited before anything else that may fail. */
  acquire(scopes: string[], keep: (state: State) => Promise<void>): Promise<Token>;
}

export interface NewLogin<State = unknown> {
  flow: string;
  state: State;
  /** For the default scopes, if signing in gave one. */
  token?: Token;
}

/** One way to authenticate. Its tokens come from `ambient`, else from the stored login, else from `fallback`. */
export interface Handler<State = unknown> {
  name: string;
  description: string;
  capabilities: Capability[];
  flows: string[];
  /** The host that it is inferred for. `*.` stands for any subdomain. */
  registry?: string;
  /** Tells its stored logins apart, if it can have several. */
  account?(options: AuthOptions): string;
  ambient?(options: AuthOptions): Promise<Source<State> | undefined>;
  /** Gives nothing if the environment's credentials are used, and there is nothing to store. */
  login(options: AuthOptions, terminal: Terminal): Promise<NewLogin<State> | undefined>;
  resume(login: NewLogin<State>, options: AuthOptions): Source<State> | Promise<Source<State>>;
  fallback?(options: AuthOptions): Promise<Source<State> | undefined>;
}
