// What a client sends in the Tabular Data Stream protocol, version 7.4.
import { SqlError } from './model.ts';
import type { Login } from './session.ts';

const SP_EXECUTESQL = 10;
const NVARCHAR = 0xe7;
const UNLIMITED = 0xffff;

export interface SqlRequest {
  sql: string;
  parameters?: Map<string, string>;
}

export function readLogin(message: Buffer): Login & { application: string } {
  const field = (at: number): Buffer => {
    const start = message.readUInt16LE(at);
    return message.subarray(start, start + message.readUInt16LE(at + 2) * 2);
  };
  // The protocol disguises each byte of a password by swapping its halves and flipping some bits.
  const password = field(44).map((byte) => (((byte ^ 0xa5) << 4) | ((byte ^ 0xa5) >> 4)) & 0xff);
  return {
    user: field(40).toString('utf16le'),
    password: Buffer.from(password).toString('utf16le'),
    application: field(48).toString('utf16le'),
    database: field(68).toString('utf16le'),
  };
}

const afterHeaders = (message: Buffer): Buffer => message.subarray(message.readUInt32LE(0));

export const readBatch = (message: Buffer): SqlRequest => ({
  sql: afterHeaders(message).toString('utf16le'),
});

/** A call of sp_executesql, which is how drivers send a query with parameters. */
export function readProcedureCall(message: Buffer): SqlRequest {
  let rest = afterHeaders(message);
  function take(length: number): Buffer {
    const taken = rest.subarray(0, length);
    rest = rest.subarray(length);
    return taken;
  }
  function takeText(): string {
    if (take(1).readUInt8() !== NVARCHAR)
      throw new SqlError(8009, 'The sandbox takes nvarchar parameters only.');
    const isChunked = take(7).readUInt16LE() === UNLIMITED;
    if (!isChunked) return take(take(2).readUInt16LE()).toString('utf16le');
    take(8);
    const chunks: Buffer[] = [];
    for (let length; (length = take(4).readUInt32LE()) > 0;) chunks.push(take(length));
    return Buffer.concat(chunks).toString('utf16le');
  }

  if (take(6).readUInt16LE(2) !== SP_EXECUTESQL) throw new SqlError(2812, 'Could not find stored procedure.');
  const values: [string, string][] = [];
  while (rest.length > 0) {
    const name = take(take(1).readUInt8() * 2).toString('utf16le');
    take(1);
    values.push([name, takeText()]);
  }
  // The second value only declares the types of those that follow.
  return { sql: values[0]?.[1] ?? '', parameters: new Map(values.slice(2)) };
}
