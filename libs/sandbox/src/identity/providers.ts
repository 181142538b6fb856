import type { Context } from '../context.ts';
import type { Host } from '../host.ts';
import { AuthorizationServer } from './authorization-server.ts';
import { gitHubRoutes } from './github.ts';
import { googleMetadataRoutes, googleRoutes } from './google.ts';
import { oauth2Routes } from './oauth2.ts';

export interface IdentityProviders {
  gitHub: AuthorizationServer;
  google: AuthorizationServer;
  oauth2: AuthorizationServer;
  urls: Record<'gitHub' | 'google' | 'googleMetadata' | 'oauth2', string>;
}

/** Starts the identity providers, other than Microsoft Entra ID, that the CLI signs in to. */
export async function startIdentityProviders(
  host: Host,
  { signer, cluster }: Context,
): Promise<IdentityProviders> {
  const gitHub = new AuthorizationServer({ title: 'GitHub', clients: [{ id: 'sandbox-cli' }] });
  const google = new AuthorizationServer({
    title: 'Google',
    clients: [{ id: 'sandbox-cli', secret: 'sandbox-secret', redirectUris: ['http://127.0.0.1'] }],
    lifetimeSeconds: 3599,
    signer,
  });
  const oauth2 = new AuthorizationServer({
    title: 'an OAuth2 provider',
    clients: [
      { id: 'sandbox-cli', redirectUris: ['http://127.0.0.1/callback'] },
      { id: 'sandbox-service', secret: 'sandbox: secret' },
    ],
    lifetimeSeconds: 600,
    rotatesRefreshTokens: true,
    signer,
  });
  const urls = {
    gitHub: await host.https('github', (app) => gitHubRoutes(app, gitHub)),
    google: await host.https('google', (app) => googleRoutes(app, google, cluster)),
    googleMetadata: await host.http('google-metadata', (app) => googleMetadataRoutes(app, google)),
    oauth2: await host.https('oauth2', (app) => oauth2Routes(app, oauth2)),
  };
  return { gitHub, google, oauth2, urls };
}
