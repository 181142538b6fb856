import { leastOf } from './route-table.ts';

const nested = (depth) => JSON.parse(`${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}`);

/** Distinct characters, so that PostgreSQL cannot compress the text to fit an index entry. */
const wide = (length) =>
  Array.from({ length }, (_, at) => String.fromCodePoint(0x4e00 + ((at * 7919) % 20_000))).join('');

const TIMES = ['9999-12-31T23:59:59-23:59', '0000-01-01T00:00:00+23:59', '1969-12-31T23:59:59.9999999999Z'];

function oddStrings(schema, valid) {
  if (schema.format === 'date-time') return TIMES;
  const start = typeof valid === 'string' ? valid : '';
  const longest = Math.min(schema.maxLength ?? 5000, 70_000);
  const endings = ['\0', '\uD800', '/\0', '/\uDC00', '%', "'\\", '\r\nx: y', ' '];
  const others = [
    '',
    '..',
    '__proto__',
    'constructor',
    ':name',
    '9'.repeat(25),
    wide(longest),
    'a'.repeat(longest),
  ];
  return [...endings.map((ending) => start + ending), ...others];
}

const FREE_FORM = [
  { odd: 'a\0' },
  { 'a\0': 1 },
  { odd: '\uD800' },
  { odd: nested(3000) },
  { odd: nested(20) },
  { toString: 1 },
];

function schemaOf(value) {
  if (Array.isArray(value)) return { type: 'array', items: {} };
  return { type: typeof value };
}

/** Values of the schema's type, each of which differs from `valid` in one odd place. A free-form part goes by its value. */
export function oddValues(declared, valid, document) {
  if (declared.$ref)
    return oddValues(document.components.schemas[declared.$ref.split('/').at(-1)], valid, document);
  const choices = declared.anyOf ?? declared.oneOf;
  if (choices)
    return choices.flatMap((choice, index) => oddValues(choice, index === 0 ? valid : undefined, document));
  if (declared.enum) return [declared.enum.at(-1)];
  const schema = declared.type ? declared : schemaOf(valid ?? {});
  const base = valid ?? leastOf(schema, document);
  switch (schema.type) {
    case 'string':
      return oddStrings(schema, base);
    case 'integer':
    case 'number':
      return [schema.minimum ?? -1, schema.maximum ?? 1e308, 0, 2 ** 31];
    case 'array': {
      const item = base[0] ?? leastOf(schema.items, document);
      const odd = oddValues(schema.items, item, document).map((value) => [value]);
      return [[], Array(Math.min(schema.maxItems ?? 5000, 5000)).fill(item), ...odd];
    }
    case 'object': {
      const fields = {
        ...Object.fromEntries(Object.keys(base).map((name) => [name, {}])),
        ...schema.properties,
      };
      const changes = Object.entries(fields).flatMap(([name, field]) =>
        oddValues(field, base[name], document).map((value) => ({ [name]: value })),
      );
      return [...changes, ...(schema.additionalProperties === false ? [] : FREE_FORM)].map((change) => ({
        ...base,
        ...change,
      }));
    }
    default:
      return schema.type === 'null' ? [null] : [true, false];
  }
}
