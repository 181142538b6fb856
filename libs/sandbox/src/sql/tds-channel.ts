import { EventEmitter, on } from 'node:events';
import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import { type SecureContext, TLSSocket } from 'node:tls';

export const MESSAGE_TYPES = { batch: 1, procedureCall: 3, reply: 4, attention: 6, login: 16, prelogin: 18 };

const HEADER_BYTES = 8;
const MAX_BODY_BYTES = 4096 - HEADER_BYTES;
const LAST_PACKET = 1;

export interface Message {
  type: number;
  body: Buffer;
}

function packets(type: number, body: Buffer): Buffer {
  const part = body.subarray(0, MAX_BODY_BYTES);
  const rest = body.subarray(MAX_BODY_BYTES);
  const header = Buffer.from([type, rest.length > 0 ? 0 : LAST_PACKET, 0, 0, 0, 0, 1, 0]);
  header.writeUInt16BE(HEADER_BYTES + part.length, 2);
  return Buffer.concat([header, part, ...(rest.length > 0 ? [packets(type, rest)] : [])]);
}

/** Returns a function that buffers incoming bytes and calls `receive` with each complete message. */
function reassembler(receive: (message: Message) => void): (chunk: Buffer) => void {
  let unread = Buffer.alloc(0);
  let parts: Buffer[] = [];
  return (chunk) => {
    unread = Buffer.concat([unread, chunk]);
    while (unread.length >= HEADER_BYTES && unread.length >= unread.readUInt16BE(2)) {
      const packet = unread.subarray(0, Math.max(HEADER_BYTES, unread.readUInt16BE(2)));
      unread = unread.subarray(packet.length);
      parts.push(packet.subarray(HEADER_BYTES));
      if (!(packet.readUInt8(1) & LAST_PACKET)) continue;
      receive({ type: packet.readUInt8(0), body: Buffer.concat(parts) });
      parts = [];
    }
  };
}

/**
 * Carries TDS messages over one connection. The protocol's TLS handshake travels inside TDS packets; once it is
 * done, the layers swap and TDS packets travel inside TLS.
 */
export class TdsChannel {
  readonly #events = new EventEmitter();
  #output: Duplex;
  #input = reassembler((message) => this.#events.emit('message', message));

  constructor(private readonly socket: Socket) {
    this.#output = socket;
    socket.setNoDelay().on('data', (chunk: Buffer) => this.#input(chunk));
    socket.on('error', () => socket.destroy()).on('close', () => this.#events.emit('close'));
  }

  get isEncrypted(): boolean {
    return this.#output !== this.socket;
  }

  async *messages(): AsyncGenerator<Message> {
    for await (const [message] of on(this.#events, 'message', { close: ['close'] })) yield message as Message;
  }

  reply(body: Buffer): void {
    this.#output.write(packets(MESSAGE_TYPES.reply, body));
  }

  startTls(secureContext: SecureContext): void {
    const { socket } = this;
    let isHandshaking = true;
    const wire = new Duplex({
      read() {},
      writev(chunks, written) {
        const bytes = Buffer.concat(chunks.map(({ chunk }) => chunk as Buffer));
        socket.write(isHandshaking ? packets(MESSAGE_TYPES.prelogin, bytes) : bytes);
        written();
      },
    });
    const tls = new TLSSocket(wire, { isServer: true, secureContext });
    tls.on('data', this.#input).on('error', () => socket.destroy());
    socket.on('close', () => tls.destroy());

    const handshake = reassembler(({ body }) => wire.push(body));
    // The server's last handshake message is still wrapped, so the swap waits for the client's next bytes.
    this.#input = (chunk) => {
      isHandshaking &&= !tls.getFinished();
      if (isHandshaking) handshake(chunk);
      else wire.push(chunk);
    };
    this.#output = tls;
  }
}
