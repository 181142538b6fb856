import { printParseErrorCode, visit } from 'jsonc-parser';
import { type Entries, type Format, quoted } from './format.ts';

const NOT_AN_OBJECT = 'Expected an object of keys and values.';

const inWords = (name: string): string => name.replaceAll(/\B[A-Z]/g, ' $&').toLowerCase();

/** Comments and trailing commas are accepted, as they are in appsettings.json. */
function read(text: string, into: Entries): void {
  let depth = 0;
  let keyLine = 0;
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => into.requireDepth(++depth, line + 1),
      onArrayBegin(_offset, _length, line) {
        if (depth === 0) into.giveUp(line + 1, NOT_AN_OBJECT);
        into.requireDepth(++depth, line + 1);
      },
      onObjectEnd: () => depth--,
      onArrayEnd: () => depth--,
      onObjectProperty: (_name, _offset, _length, line) => (keyLine = line),
      onLiteralValue(value: unknown, offset, length, line, _column, pathOf) {
        if (depth === 0) into.giveUp(line + 1, NOT_AN_OBJECT);
        // Keep a number's source text. Parsing would round a long number and turn 1e3 into 1000.
        const spelt = value === null ? '' : text.slice(offset, offset + length);
        const path = pathOf();
        into.addNested(
          path,
          typeof value === 'string' ? value : spelt,
          (typeof path.at(-1) === 'string' ? keyLine : line) + 1,
        );
      },
      onError: (code, _offset, _length, line) =>
        into.giveUp(line + 1, `This is not JSON: ${inWords(printParseErrorCode(code))}.`),
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
}

export const format: Format = {
  extension: 'json',
  mediaType: 'application/json',
  read,
  head: '{',
  entry: (key, value) => `\n  ${quoted(key)}: ${quoted(value)}`,
  between: ',',
  tail: '\n}\n',
};
