import { hash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { AuthError, codeOf } from '../errors.ts';
import type { Terminal } from '../handler.ts';
import { checkedUrl } from '../http.ts';
import {
  type Client,
  type Form,
  type TokenSet,
  OAuthErrorResponse,
  parameters,
  requestTokens,
} from './token-endpoint.ts';

interface BrowserFlow {
  authorizeUrl: string;
  /** A loopback URL. If neither this URL nor `port` sets a port, a free port is used. */
  redirectUri: string;
  port?: number;
  query: Form;
  /** Extra parameters for the token request. */
  form?: Form;
  /** How to register the redirect with this provider. */
  howToRegister?: string;
}

const random = (): string => randomBytes(32).toString('base64url');

async function listen(port: number): Promise<Server> {
  const server = createServer().listen(port, '127.0.0.1');
  await once(server, 'listening').catch((error: unknown) => {
    const fix = 'Stop the program that uses the port, or choose another port with --callback-port.';
    throw new AuthError(
      'failed',
      `Cannot listen on port ${port} for the OAuth redirect (${codeOf(error)}).`,
      fix,
    );
  });
  return server;
}

/** Any local page or program can call this port, so requests without this sign-in's `state` are rejected. */
function awaitCallback(
  server: Server,
  state: string,
  timeoutMs: number,
): Promise<URLSearchParams | undefined> {
  return new Promise((resolve) => {
    setTimeout(() => resolve(undefined), timeoutMs).unref();
    server.on('request', (request, response) => {
      const query = new URLSearchParams(request.url?.replace(/^[^?]*/, ''));
      const headers = {
        'content-type': 'text/plain; charset=utf-8',
        'cache-control': 'no-store',
        connection: 'close',
      };
      if (query.get('state') !== state)
        response.writeHead(400, headers).end('This is not the sign-in that keyturn is waiting for.');
      else
        response
          .writeHead(200, headers)
          .end('You can close this page. The terminal has the result.', () => resolve(query));
    });
  });
}

/** The authorization code flow with PKCE, on a loopback port (RFC 8252). */
export async function signInWithBrowser(
  client: Client,
  flow: BrowserFlow,
  terminal: Terminal,
): Promise<TokenSet> {
  const url = checkedUrl(flow.authorizeUrl, 'The sign-in page');
  const registered = new URL(flow.redirectUri);
  const server = await listen(flow.port ?? Number(registered.port));
  try {
    const { port } = server.address() as AddressInfo;
    const redirect_uri = flow.redirectUri.replace(/^(http:\/\/[^:/]+)(:\d+)?/, `$1:${port}`);
    const [state, verifier] = [random(), random()];
    const challenge = {
      code_challenge: hash('sha256', verifier, 'base64url'),
      code_challenge_method: 'S256',
    };
    const query = {
      ...flow.query,
      client_id: client.clientId,
      response_type: 'code',
      redirect_uri,
      state,
      ...challenge,
    };
    for (const [name, value] of parameters(query)) url.searchParams.set(name, value);

    const callback = awaitCallback(server, state, terminal.timeoutMs);
    terminal.say(`Sign in with your browser:\n${url.href}`);
    terminal.openBrowser(url.href);
    const answer = await callback;
    if (!answer) {
      throw new AuthError(
        'unauthenticated',
        `The sign-in did not finish within ${terminal.timeoutMs / 1000} seconds. If the browser showed an error, ${redirect_uri} is probably not a registered redirect URI of the client ${client.clientId}.`,
        flow.howToRegister ??
          'Register the redirect URI with the provider. If the provider needs an exact port, set it with --callback-port.',
      );
    }
    const code = answer.get('code');
    if (!code)
      throw new OAuthErrorResponse(
        client,
        answer.get('error') ?? 'no code',
        answer.get('error_description') ?? '',
      );
    return await requestTokens(client, {
      grant_type: 'authorization_code',
      code,
      redirect_uri,
      code_verifier: verifier,
      ...flow.form,
    });
  } finally {
    server.close().closeAllConnections();
  }
}
