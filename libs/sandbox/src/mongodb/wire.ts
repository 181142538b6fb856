import type { Socket } from 'node:net';
import { deserialize, serialize } from 'bson';

const OP_REPLY = 1;
const OP_QUERY = 2004;
const OP_MSG = 2013;
const HEADER_BYTES = 16;
const MORE_TO_COME = 2;

export const MAX_MESSAGE_BYTES = 48_000_000;

export type Command = Record<string, unknown>;

export interface Request {
  command: Command;
  answer(document: object): void;
}

const documentAt = (buffer: Buffer, start: number): Command =>
  deserialize(buffer.subarray(start, start + buffer.readInt32LE(start)));

/** An OP_MSG has one body, and may carry the items of one of its lists in a section of their own. */
function commandOf(sections: Buffer): Command {
  const command: Command = {};
  const lists: Command = {};
  for (let at = 0; at < sections.length;) {
    const end = at + 1 + sections.readUInt32LE(at + 1);
    if (sections[at] === 0) Object.assign(command, documentAt(sections, at + 1));
    else {
      const nameEnd = sections.indexOf(0, at + 5);
      const items = [];
      for (let item = nameEnd + 1; item < end; item += sections.readInt32LE(item))
        items.push(documentAt(sections, item));
      lists[sections.toString('utf8', at + 5, nameEnd)] = items;
    }
    at = end;
  }
  return { ...command, ...lists };
}

function requestOf(message: Buffer, socket: Socket): Request {
  function send(opCode: number, preamble: Buffer, document: object): void {
    const reply = Buffer.concat([Buffer.alloc(HEADER_BYTES), preamble, serialize(document)]);
    [reply.length, 0, message.readInt32LE(4), opCode].forEach((value, index) =>
      reply.writeInt32LE(value, index * 4),
    );
    socket.write(reply);
  }
  const body = message.subarray(HEADER_BYTES + 4);
  const opCode = message.readInt32LE(12);
  if (opCode === OP_MSG) {
    const wantsAnswer = !(message.readUInt32LE(HEADER_BYTES) & MORE_TO_COME);
    return {
      command: commandOf(body),
      answer: (document) => (wantsAnswer ? send(OP_MSG, Buffer.alloc(5), document) : undefined),
    };
  }
  if (opCode !== OP_QUERY) throw new Error(`Unknown op code ${opCode}.`);
  // Drivers still open with the old format, since they do not know the server's version yet.
  const oneDocument = Buffer.alloc(20);
  oneDocument.writeInt32LE(1, 16);
  const command = { ...documentAt(body, body.indexOf(0) + 9), $db: 'admin' };
  return { command, answer: (document) => send(OP_REPLY, oneDocument, document) };
}

export async function* requestsOn(socket: Socket): AsyncGenerator<Request> {
  let pending = Buffer.alloc(0);
  for await (const chunk of socket as AsyncIterable<Buffer>) {
    pending = Buffer.concat([pending, chunk]);
    while (pending.length >= 4) {
      const length = pending.readInt32LE();
      if (length <= HEADER_BYTES || length > MAX_MESSAGE_BYTES)
        throw new Error('This is not a MongoDB message.');
      if (pending.length < length) break;
      yield requestOf(pending.subarray(0, length), socket);
      pending = pending.subarray(length);
    }
  }
}
