// What a server sends in the Tabular Data Stream protocol, version 7.4.
import type { SqlError } from './model.ts';
import type { ResultSet } from './session.ts';

const TOKENS = { columns: 0x81, error: 0xaa, loginAck: 0xad, row: 0xd1, environment: 0xe3, done: 0xfd };
const DONE = { final: 0, more: 0x01, error: 0x02, counted: 0x10, attention: 0x20 };
const LATIN1_GENERAL = [0x09, 0x04, 0xd0, 0x00, 0x34];
const INT_COLUMN = [0x38];
const NVARCHAR_COLUMN = [0xe7, 0x00, 0x01, ...LATIN1_GENERAL];

type Bytes = number[];

const uint = (size: number, value: number): Bytes =>
  Array.from({ length: size }, (_, index) => Math.floor(value / 256 ** index) % 256);
const utf16 = (text: string): Bytes => [...Buffer.from(text, 'utf16le')];
const shortText = (text: string): Bytes => [text.length, ...utf16(text)];
const sized = (bytes: Bytes): Bytes => [...uint(2, bytes.length), ...bytes];
const done = (status: number, rows = 0): Bytes => [TOKENS.done, ...uint(2, status), 0, 0, ...uint(8, rows)];

/** Two options, each as kind, offset and length: the server's version, and that encryption is required. */
export const PRELOGIN_REPLY = Buffer.from([0, 0, 11, 0, 6, 1, 0, 17, 0, 1, 0xff, 12, 0, 7, 208, 0, 0, 3]);

export const ATTENTION_REPLY = Buffer.from(done(DONE.attention));

export function loginReply(database: string): Buffer {
  const version = [0x74, 0, 0, 4];
  return Buffer.from([
    TOKENS.environment,
    ...sized([1, ...shortText(database), 0]),
    TOKENS.environment,
    ...sized([7, LATIN1_GENERAL.length, ...LATIN1_GENERAL, 0]),
    TOKENS.loginAck,
    ...sized([1, ...version, ...shortText('Microsoft SQL Server'), 12, 0, 7, 208]),
    ...done(DONE.final),
  ]);
}

export function errorReply({ number, message }: SqlError): Buffer {
  const [state, severity, line] = [1, 16, uint(4, 1)];
  const text = [...uint(2, message.length), ...utf16(message)];
  const details = [...uint(4, number), state, severity, ...text, ...shortText('sandbox'), 0, ...line];
  return Buffer.from([TOKENS.error, ...sized(details), ...done(DONE.error)]);
}

function resultSet({ column, rows }: ResultSet): Bytes {
  const type = typeof rows[0] === 'number' ? INT_COLUMN : NVARCHAR_COLUMN;
  const description = [TOKENS.columns, ...uint(2, 1), ...uint(6, 0), ...type, ...shortText(column)];
  const data = rows.flatMap((value) => [
    TOKENS.row,
    ...(typeof value === 'number' ? uint(4, value) : sized(utf16(value))),
  ]);
  return [...description, ...data, ...done(DONE.more | DONE.counted, rows.length)];
}

export const resultsReply = (results: ResultSet[]): Buffer =>
  Buffer.from([...results.flatMap(resultSet), ...done(DONE.final)]);
