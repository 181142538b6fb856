import { isUtf8 } from 'node:buffer';
import { IMPORT_LIMITS } from '@keyturn/contracts';
import { lineAt, unreadable } from './format.ts';

const SAVE_AS_UTF_8 = 'Save the file as UTF-8.';
const NAME_THE_ENCODING = 'Save the file as UTF-8, or name its encoding, such as encoding=windows-1250.';

const BYTE_ORDER_MARKS = {
  efbbbf: 'utf-8',
  fffe0000: 'utf-32',
  '0000feff': 'utf-32',
  fffe: 'utf-16le',
  feff: 'utf-16be',
};

const NOT_TEXT = {
  '504b0304': 'a ZIP archive or an Excel workbook',
  d0cf11e0: 'an Excel workbook',
  '1f8b': 'compressed with gzip',
};

/** Accented letters and typographic signs in UTF-8, as they look when read as Latin-1. */
const UTF_8_SEQUENCE = /[\xC2\xC3][\x80-\xBF]|\xE2[\x80-\x82][\x80-\xBF]/;

/** Non-Latin text read as Latin-1 has long runs of high bytes, including bytes that are rare in Western text. */
const isOtherScript = (line: string): boolean =>
  line.match(/[\x80-\xFF]{4,}/g)?.some((run) => /[\x81\x83\x86-\x89¤¦¨ª¬¯±-´¶-º¼-¾ÌÐÒ×ÝÞìðò÷ýþ]/.test(run)) ??
  false;

function byPrefix(bytes: Buffer, meanings: Record<string, string>): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  return Object.entries(meanings).find(([prefix]) => start.startsWith(prefix))?.[1];
}

function detect(bytes: Buffer): string {
  // Every format begins with an ASCII character, which has a zero byte in UTF-16.
  if (bytes[0] === 0) return 'utf-16be';
  if (bytes[1] === 0) return 'utf-16le';
  if (isUtf8(bytes)) return 'utf-8';

  const lines = bytes.toString('latin1').split('\n');
  const lineWhere = (test: (line: string) => boolean): number => lines.findIndex(test) + 1;
  const isValid = (line: string): boolean => isUtf8(Buffer.from(line, 'latin1'));

  const otherScript = lineWhere((line) => !isValid(line) && isOtherScript(line));
  if (otherScript)
    throw unreadable(
      `On line ${otherScript}: This is neither UTF-8 nor Windows-1252 text.`,
      NAME_THE_ENCODING,
    );
  const utf8 = lineWhere((line) => UTF_8_SEQUENCE.test(line) || (/[\x80-\xFF]/.test(line) && isValid(line)));
  if (!utf8) return 'windows-1252';
  throw unreadable(
    `The file mixes encodings: line ${utf8} has UTF-8, and line ${lineWhere((line) => !isValid(line))} a byte that is not.`,
    NAME_THE_ENCODING,
  );
}

/** Counted in the bytes, before anything is split into lines. */
function requireFewLines(bytes: Buffer): void {
  for (const lineEnd of ['\n', '\r']) {
    let lines = 0;
    for (let at = bytes.indexOf(lineEnd); at >= 0; at = bytes.indexOf(lineEnd, at + 1)) {
      if (++lines > IMPORT_LIMITS.lines)
        throw unreadable(`The file has more than ${IMPORT_LIMITS.lines} lines.`, 'Split it.');
    }
  }
}

/** The one place where an imported file's bytes become text. Every line end becomes \n. */
export function decode(bytes: Buffer, named: string | undefined, warn: (warning: string) => void): string {
  const kind = byPrefix(bytes, NOT_TEXT);
  if (kind) throw unreadable(`The file is ${kind}, not text.`, 'Save it as CSV, or unpack it.');
  const marked = byPrefix(bytes, BYTE_ORDER_MARKS);
  if (marked === 'utf-32') throw unreadable('The file is in UTF-32.', SAVE_AS_UTF_8);

  requireFewLines(bytes);
  const encoding = marked ?? named ?? detect(bytes);
  const text = new TextDecoder(encoding).decode(bytes).replaceAll(/\r{1,2}\n|\r/g, '\n');
  const damaged = encoding === 'utf-8' ? !isUtf8(bytes) : text.includes('\uFFFD');
  const flaw = damaged
    ? text.indexOf('\uFFFD')
    : text.search(encoding === 'windows-1252' ? /[\0\x80-\x9F]/ : /\0/);
  if (flaw >= 0)
    throw unreadable(`On line ${lineAt(text, flaw)}: This is not ${encoding} text.`, NAME_THE_ENCODING);

  if (encoding === 'windows-1252' && !named) {
    const line = lineAt(text, text.search(/[^\p{ASCII}]/u));
    warn(
      `The file is not UTF-8, so it was read as Windows-1252. If it uses another code page, specify the encoding: line ${line} depends on it.`,
    );
  }
  // DOS tools end a file with Ctrl-Z.
  return text.endsWith('\x1A') ? text.slice(0, -1) : text;
}
