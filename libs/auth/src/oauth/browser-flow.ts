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
  type Grant,
  OAuthRefusal,
  parameters,
  requestGrant,
} from './token-endpoint.ts';

interface BrowserFlow {
  authorizeUrl: string;
  /** A loopback address. Without a port, here or in `port`, any free one is taken. */
  redirectUri: string;
  port?: number;
  query: Form;
  /** More for the token request. */
  form?: Form;
  /** How to register the redirect with this provider. */
  howToRegister?: string;
}

const random = (): string => randomBytes(32).toString('base64url');

async function listen(port: number): Promise<Server> {
  const server = createServer().listen(port, '127.0.0.1');
  await once(server, 'listening').catch((error: unknown) => {
    const fix = 'Free it, or choose another with --callback-port.';
    throw new AuthError('failed', `Port ${port} cannot take the browser's answer (${codeOf(error)}).`, fix);
  });
  return server;
}

/** Any page or program on this machine can call the port, so all but the answer to this attempt is turned away. */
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
): Promise<Grant> {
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
        `The browser did not come back within ${terminal.timeoutMs / 1000} seconds. If it showed an error, ${redirect_uri} is probably not a registered redirect URI of the client ${client.clientId}.`,
        flow.howToRegister ??
          'Register it with the provider. If that wants an exact port, fix one with --callback-port.',
      );
    }
    const code = answer.get('code');
    if (!code)
      throw new OAuthRefusal(client, answer.get('error') ?? 'no code', answer.get('error_description') ?? '');
    return await requestGrant(client, {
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
