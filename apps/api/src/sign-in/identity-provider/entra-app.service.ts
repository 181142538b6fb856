import { readFile } from 'node:fs/promises';
import { ConfidentialClientApplication, type NodeAuthOptions } from '@azure/msal-node';
import {
  applicationCredential,
  type ClientCertificate,
  type ClientProof,
  discoverTenant,
  explainEntraError,
  loadCertificate,
  type OpenIdMetadata,
  readFederatedToken,
  type TokenCredential,
} from '@keyturn/connectors';
import { id } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { type EntraSettings, parseInput, Problem, Settings } from '../../platform/index.ts';

export type TokenVersion = '1.0' | '2.0';

/** The delegated scope of Keyturn's API, for programs that act for a user. */
export const API_SCOPE = 'access_as_user';

async function asMsalOptions(proof: ClientProof): Promise<Partial<NodeAuthOptions>> {
  if ('secret' in proof) return { clientSecret: proof.secret };
  if ('tokenFile' in proof) return { clientAssertion: await readFederatedToken(proof.tokenFile) };
  const { thumbprintSha256, privateKey } = proof.certificate;
  return { clientCertificate: { thumbprintSha256, privateKey } };
}

/** Keyturn's app registration for single sign-on (SSO). */
@Injectable()
export class EntraApp {
  readonly #metadata = new LRUCache<string, OpenIdMetadata, { tenant: string; version: TokenVersion }>({
    max: 1000,
    ttl: 24 * 3_600_000,
    fetchMethod: (_key, stale, { context }) =>
      discoverTenant(this.settings.cloud, context.tenant, context.version).catch<OpenIdMetadata>(
        (error: unknown) => stale ?? Promise.reject(error),
      ),
  });

  // Read again every minute, so that a renewed file takes effect without a restart.
  readonly #certificates = new LRUCache<string, ClientCertificate, { password: string | undefined }>({
    max: 1,
    ttl: 60_000,
    fetchMethod: async (path, _stale, { context }) => loadCertificate(await readFile(path), context.password),
  });

  constructor(private readonly settings: Settings) {}

  get registration(): EntraSettings {
    if (!this.settings.entra) {
      throw new Problem(
        404,
        'sign_in_disabled',
        'Single sign-on (SSO) with Microsoft Entra ID is disabled.',
        {
          fix: 'Set ENTRA_ENABLED=true.',
        },
      );
    }
    return this.settings.entra;
  }

  /** The scopes for sign-in. They also allow reading the user's own groups. */
  get signInScopes(): string[] {
    return ['email', `${this.settings.cloud.graphUrl}/User.Read`];
  }

  metadata(tenant: string, version: TokenVersion = '2.0'): Promise<OpenIdMetadata> {
    return this.#metadata.forceFetch(`${tenant} ${version}`, { context: { tenant, version } });
  }

  /** Resolves a tenant's id through Entra ID, and throws if the tenant does not exist. */
  async tenantIdOf(idOrDomain: string): Promise<string> {
    const [, tenantId] = new URL((await this.metadata(idOrDomain)).issuer).pathname.split('/');
    return parseInput(id, tenantId, 'tenant_id');
  }

  /** A client with its own empty cache, so that users' tokens are never mixed. */
  async client(tenant: string): Promise<ConfidentialClientApplication> {
    const { authorityHost } = this.settings.cloud;
    return new ConfidentialClientApplication({
      auth: {
        clientId: this.registration.clientId,
        ...(await asMsalOptions(await this.#proof())),
        authority: `${authorityHost}/${tenant}`,
        // With these two options, MSAL contacts only the configured host, and only for tokens.
        knownAuthorities: [new URL(authorityHost).host],
        authorityMetadata: JSON.stringify(await this.metadata(tenant)),
      },
    });
  }

  /** An app-only credential, with the application permissions that the tenant has consented to. */
  async credentialIn(tenantId: string): Promise<TokenCredential> {
    const client = { tenantId, clientId: this.registration.clientId };
    return applicationCredential(this.settings.cloud, client, await this.#proof());
  }

  /** The URL at which a tenant's administrator gives admin consent. */
  async adminConsentUrl(tenantId: string): Promise<string> {
    const { tenantId: home, clientId, redirectUri } = this.registration;
    const url = new URL(`/${tenantId}/adminconsent`, (await this.metadata(home)).authorization_endpoint);
    url.search = new URLSearchParams({ client_id: clientId, redirect_uri: redirectUri }).toString();
    return url.href;
  }

  explain(error: unknown, tenantId: string): Error {
    const { clientId, redirectUri, proof } = this.registration;
    return explainEntraError(error, { tenantId, clientId, redirectUri, ...proof });
  }

  async #proof(): Promise<ClientProof> {
    const { proof } = this.registration;
    if (!('certificatePath' in proof)) return proof;
    return { certificate: await this.#certificates.forceFetch(proof.certificatePath, { context: proof }) };
  }
}
