import { ConfidentialClientApplication } from '@azure/msal-node';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { discoverTenant, explainEntraError, type OpenIdMetadata } from '@keyturn/connectors';
import { type EntraSettings, Problem, Settings } from '../platform/index.ts';

/** Keyturn's own app registration, which people sign in to. */
@Injectable()
export class EntraApp {
  readonly #metadata = new LRUCache<string, OpenIdMetadata>({
    max: 1000,
    ttl: 24 * 3_600_000,
    allowStaleOnFetchRejection: true,
    fetchMethod: (tenant) => discoverTenant(this.settings.cloud, tenant),
  });

  constructor(private readonly settings: Settings) {}

  get registration(): EntraSettings {
    if (!this.settings.entra) {
      throw new Problem(404, 'sign_in_disabled', 'Sign-in with Entra ID is switched off.', {
        fix: 'Set ENTRA_ENABLED=true.',
      });
    }
    return this.settings.entra;
  }

  metadata(tenant: string): Promise<OpenIdMetadata> {
    return this.#metadata.forceFetch(tenant);
  }

  /** A client with an empty cache of its own, so that one person's tokens never sit beside another's. */
  async client(tenant: string): Promise<ConfidentialClientApplication> {
    const { authorityHost } = this.settings.cloud;
    const { clientId, clientSecret } = this.registration;
    return new ConfidentialClientApplication({
      auth: {
        clientId,
        clientSecret,
        authority: `${authorityHost}/${tenant}`,
        // With these two, MSAL asks no host but the configured one, and that one only for tokens.
        knownAuthorities: [new URL(authorityHost).host],
        authorityMetadata: JSON.stringify(await this.metadata(tenant)),
      },
    });
  }

  explain(error: unknown, tenantId: string): Error {
    return explainEntraError(error, { tenantId, clientId: this.registration.clientId });
  }
}
