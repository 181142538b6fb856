import assert from 'node:assert/strict';
import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { CryptoError, generateKey, readFrames, SealedFrames } from '@keyturn/crypto';
import * as fc from 'fast-check';
import { fastify } from 'fastify';
import { KEY_PATTERN, ValuesFile } from '../../../../libs/connectors/src/azure-devops/values-file.ts';
import { formatNamed, readSecrets } from '../../src/file-formats/secret-files.ts';
import { acceptListMethod } from '../../src/hashicorp-vault-api/list-method.ts';

Error.stackTraceLimit = 0;

/** Text made of a grammar's tokens, some of them repeated enough to expose work that grows faster than the input. */
function soup(tokens, longRun) {
  const times = fc.oneof(
    { arbitrary: fc.constant(1), weight: 12 },
    { arbitrary: fc.constantFrom(2, 30, longRun), weight: 1 },
  );
  const run = fc.tuple(fc.constantFrom(...tokens), times).map(([token, count]) => token.repeat(count));
  return fc.array(run, { maxLength: 16, size: 'max' }).map((runs) => runs.join(''));
}

function split(bytes, cuts) {
  const ends = [...cuts.map((cut) => cut % (bytes.length + 1)).toSorted((a, b) => a - b), bytes.length];
  return ends.map((end, index) => bytes.subarray(ends[index - 1] ?? 0, end));
}

const COMMON = [
  'A',
  'B_1',
  ' ',
  '\t',
  '\n',
  '\r',
  '"',
  "'",
  '\\',
  '#',
  '\\u',
  'd800',
  'é',
  '\u00A0',
  '\uFEFF',
  '\0',
  '=',
];

const fileParser = (name, heads, tokens) =>
  fc.asyncProperty(
    fc.constantFrom('', ...heads),
    soup([...COMMON, ...tokens], 30_000),
    fc.constantFrom('utf8', 'utf8', 'latin1', 'utf16le'),
    async (head, text, encoding) => {
      try {
        const { entries } = readSecrets(await formatNamed(name), Buffer.from(head + text, encoding));
        for (const { key, value } of entries) assert(/^\w[\w.:-]*$/.test(key) && value.isWellFormed());
      } catch (error) {
        if (error.code !== 'file_unreadable') throw error;
      }
    },
  );

const VALUES = Buffer.from('a:\n  b: [x, {c: y}]\n  "b.c": z\n  length: &n 1\n0: *n\n');

const helmKeyPath = () =>
  fc.asyncProperty(
    fc.constantFrom('', 'a.', 'a.b'),
    soup(
      [
        'a',
        'b',
        'c',
        '.',
        '\\',
        '\\.',
        '[',
        ']',
        '[0]',
        '[1]',
        '[99999999999]',
        '0',
        'length',
        '__proto__',
        ' ',
      ],
      200_000,
    ),
    async (head, rest) => {
      const key = head + rest;
      if (!KEY_PATTERN.test(key)) return;
      try {
        const edited = (await ValuesFile.parse(VALUES)).with(key, 'new');
        assert.equal((await ValuesFile.parse(edited)).get(key), 'new');
      } catch (error) {
        if (error.name !== 'ConnectorError') throw error;
      }
    },
  );

function listMethod() {
  const server = fastify().get('/v1/*', ({ query }) => query);
  acceptListMethod(server);
  const tokens = [
    'a',
    '/',
    '%',
    '?',
    ' ',
    ':',
    '\r',
    '\n',
    '\r\n',
    'X: y\r\n',
    'Content-Length: 9\r\n',
    'Host: [\r\n',
    '\xFF',
    '\0',
  ];
  return fc.asyncProperty(
    soup(tokens, 9000),
    soup(tokens, 9000),
    fc.boolean(),
    fc.array(fc.nat()),
    async (path, headers, plainPath, cuts) => {
      const rest = Buffer.from(`/v1/${plainPath ? 'a' : path} HTTP/1.1\r\n${headers}\r\n\r\n`, 'latin1');
      const socket = Object.assign(new PassThrough(), { setTimeout: () => undefined });
      let answer = '';
      socket.on('data', (chunk) => (answer += chunk)).on('error', () => undefined);
      for (const rawPacket of [Buffer.from('LIST '), ...split(rest, cuts)]) {
        const error = Object.assign(new Error('Parse Error'), {
          code: 'HPE_INVALID_METHOD',
          rawPacket,
          bytesParsed: 2,
        });
        server.server.emit('clientError', error, socket);
      }
      // A socket that is never closed runs into the time limit.
      while (!socket.destroyed) await nextTurn();
      assert.doesNotMatch(answer, /^HTTP\/1.1 5/);
    },
  );
}

function backupFrames() {
  const key = generateKey();
  const records = fc.array(fc.uint8Array({ minLength: 1 }).map((bytes) => Buffer.from(bytes)));
  const damage = fc.option(fc.tuple(fc.nat(), fc.nat(8), fc.uint8Array({ maxLength: 8 })), { freq: 4 });
  return fc.asyncProperty(records, damage, fc.array(fc.nat()), async (written, change, cuts) => {
    const frames = new SealedFrames(key);
    const whole = Buffer.concat([...written.map((record) => frames.seal(record)), frames.end()]);
    const [at, removed, added] = change ? [change[0] % whole.length, change[1], change[2]] : [0, 0, []];
    const file = Buffer.from([...whole].toSpliced(at, removed, ...added));
    const reading = Array.fromAsync(new SealedFrames(key).open(readFrames(split(file, cuts))));
    if (file.equals(whole)) assert.deepEqual(await reading, written);
    else await assert.rejects(reading, CryptoError);
  });
}

const PROPERTIES = {
  dotenv: () =>
    fileParser('dotenv', ['A=', 'A="'], ['export ', '`', '$', '-----BEGIN ', '-----END ', '\nK=']),
  csv: () =>
    fileParser(
      'csv',
      ['key,value\n', 'key;value;escaped\nA;', 'A_B,'],
      [',', ';', '|', '""', 'json', 'value'],
    ),
  yaml: () =>
    fileParser(
      'yaml',
      ['A: ', 'A: "'],
      [': ', '- ', '[', ']', '{', '}', ',', '&a ', '*a', '!', '|', '? ', '---\n', '%', '\\q'],
    ),
  json: () =>
    fileParser('json', ['{"A":', '{"A":"'], ['{', '}', '[', ']', ':', ',', '/*', '//', '1e', 'null', '"K":']),
  helmKeyPath,
  listMethod,
  backupFrames,
};

const { parser, ...options } = workerData;
await fc.assert(PROPERTIES[parser](), { ...options, endOnFailure: true });
parentPort.postMessage('finished');
