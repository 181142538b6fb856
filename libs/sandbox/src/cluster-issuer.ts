import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createSigningKey, TokenSigner } from './entra/token-signer.ts';
import type { Host } from './host.ts';
import type { Store } from './store.ts';

export const TOKEN_EXCHANGE_AUDIENCE = 'api://AzureADTokenExchange';
export const SERVER_SUBJECT = 'system:serviceaccount:keyturn:keyturn';

const REFRESH_MS = 60_000;

interface TokenOptions {
  audience?: string;
  lifetimeSeconds?: number;
}

/** A cluster's OIDC issuer, which signs service account tokens and publishes the keys to check them with. */
export class ClusterIssuer {
  url = '';
  /** Holds the token of the server's own service account, as a projected volume would. */
  readonly tokenFile: string;
  #refresher: NodeJS.Timeout | undefined;

  private constructor(
    readonly signer: TokenSigner,
    directory: string,
  ) {
    this.tokenFile = join(directory, 'service-account-token');
  }

  static async load(store: Store): Promise<ClusterIssuer> {
    const keys = await store.section('clusterKeys', () => [createSigningKey()]);
    return new ClusterIssuer(new TokenSigner(keys), store.directory);
  }

  async start(host: Host): Promise<void> {
    const origin = await host.https('cluster-issuer', (app) => {
      app.get('/.well-known/openid-configuration', () => ({
        issuer: this.url,
        jwks_uri: `${this.url}openid/v1/jwks`,
        response_types_supported: ['id_token'],
        subject_types_supported: ['public'],
        id_token_signing_alg_values_supported: ['RS256'],
      }));
      app.get('/openid/v1/jwks', () => ({ keys: this.signer.publicKeys() }));
    });
    // An AKS issuer URL ends with a slash, which people often omit from a federated credential.
    this.url = `${origin}/`;
    await this.project();
    this.#refresher = setInterval(() => void this.project(), REFRESH_MS).unref();
  }

  stop(): void {
    clearInterval(this.#refresher);
  }

  /** `subject` is `system:serviceaccount:NAMESPACE:NAME`. */
  mint(
    subject: string,
    { audience = TOKEN_EXCHANGE_AUDIENCE, lifetimeSeconds }: TokenOptions = {},
  ): Promise<string> {
    const [, , namespace, name] = subject.split(':');
    const claims = {
      iss: this.url,
      sub: subject,
      aud: [audience],
      'kubernetes.io': { namespace, serviceaccount: { name } },
    };
    return this.signer.sign(claims, lifetimeSeconds);
  }

  /** Replaces the token file atomically, as the kubelet does. */
  async project(): Promise<void> {
    const token = await this.mint(SERVER_SUBJECT);
    writeFileSync(`${this.tokenFile}.new`, token, { mode: 0o600 });
    renameSync(`${this.tokenFile}.new`, this.tokenFile);
  }
}
