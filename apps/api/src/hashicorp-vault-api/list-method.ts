import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';

const MAX_HEAD_BYTES = 16_384;
const HEAD = /^LIST (\/v1\/\S*) HTTP\/1\.[01]\r\n((?:[\w-]+:[\t -~]*\r\n)*)\r\n/;

type ParseError = Error & { code?: string; rawPacket?: Buffer; bytesParsed?: number };

const beginsList = ({ code, rawPacket, bytesParsed = 0 }: ParseError): boolean =>
  code === 'HPE_INVALID_METHOD' && bytesParsed < 4 && rawPacket?.toString('latin1', 0, 5) === 'LIST ';

async function respond(
  server: FastifyInstance,
  socket: Socket,
  target: string,
  headerLines: string,
): Promise<void> {
  const headers: Record<string, string> = {};
  for (const [, name = '', value = ''] of headerLines.matchAll(/([\w-]+):(.*)\r\n/g)) {
    const earlier = headers[name.toLowerCase()];
    headers[name.toLowerCase()] = earlier ? `${earlier}, ${value.trim()}` : value.trim();
  }
  const url = `${target.split('?', 1)[0]}?list=true`;
  const reply = await server.inject({ url, headers, remoteAddress: socket.remoteAddress });
  const fields = Object.entries({ ...reply.headers, connection: 'close' }).map(
    ([name, value]) => `${name}: ${String(value)}\r\n`,
  );
  socket.write(`HTTP/1.1 ${reply.statusCode} ${STATUS_CODES[reply.statusCode]}\r\n${fields.join('')}\r\n`);
  socket.end(reply.rawPayload, () => socket.destroy());
}

/**
 * Most HashiCorp Vault clients use the custom HTTP method LIST, which Node's parser rejects. This recovers the request
 * from the parser's error, routes it as the equivalent GET through the same guard, and closes the connection.
 */
export function acceptListMethod(server: FastifyInstance): void {
  const refusers = server.server.listeners('clientError');
  const heads = new WeakMap<Socket, string | undefined>();

  server.server.removeAllListeners('clientError').on('clientError', (error: ParseError, socket: Socket) => {
    const earlier = heads.has(socket) ? heads.get(socket) : '';
    if (earlier === undefined) return;
    // The parser reports each further packet of the same request as another error.
    if (error.rawPacket && (earlier || beginsList(error))) {
      const head = earlier + error.rawPacket.toString('latin1');
      const [, target, headerLines = ''] = (head.length <= MAX_HEAD_BYTES && HEAD.exec(head)) || [];
      heads.set(socket, target ? undefined : head);
      if (target) return void respond(server, socket, target, headerLines).catch(() => socket.destroy());
      if (head.length < MAX_HEAD_BYTES && !head.includes('\r\n\r\n'))
        return void socket.setTimeout(10_000, () => socket.destroy());
    }
    for (const refuse of refusers) refuse.call(server.server, error, socket);
  });
}
