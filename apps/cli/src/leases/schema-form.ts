import { readUserFile } from '@keyturn/auth';
import { Failure } from '../failure.ts';
import { ask } from '../terminal/input.ts';
import { say } from '../terminal/output.ts';

/** The subset of JSON Schema, with Keyturn's extensions, that prompts need. */
interface Field {
  type?: string;
  title?: string;
  description?: string;
  default?: unknown;
  enum?: unknown[];
  writeOnly?: boolean;
  contentEncoding?: string;
  'x-when'?: Record<string, string | string[]>;
}

export interface FormSchema {
  properties?: Record<string, Field>;
  required?: string[];
}

type Values = Record<string, unknown>;

const YES_OR_NO = new Map([
  ...['true', 'yes', 'y'].map((word) => [word, true] as const),
  ...['false', 'no', 'n'].map((word) => [word, false] as const),
]);

/** Converts text to the field's type. The server does the remaining validation. */
async function valueOf(name: string, field: Field, text: string): Promise<unknown> {
  const refuse = (expected: string): never => {
    throw new Failure('usage', `The setting ${name} must be ${expected}.`);
  };
  if (field.contentEncoding === 'base64') return (await readUserFile(text)).toString('base64');
  if (field.enum)
    return (
      field.enum.find((choice) => String(choice).toLowerCase() === text.toLowerCase()) ??
      refuse(`one of: ${field.enum.join(', ')}`)
    );
  switch (field.type) {
    case 'boolean':
      return YES_OR_NO.get(text.toLowerCase()) ?? refuse('yes or no');
    case 'integer':
    case 'number':
      return /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : refuse('a number');
    case 'array':
      return text
        .split(',')
        .map((item) => item.trim())
        .filter(Boolean);
    case 'object':
      return refuse('an object. Pass it in a file with --settings');
    default:
      return text;
  }
}

function questionFor(name: string, field: Field, isRequired: boolean): string {
  const hints = [
    field.enum?.join(', '),
    field.type === 'boolean' && 'yes or no',
    field.type === 'array' && 'separated by commas',
    field.contentEncoding && 'a file path',
    field.default === undefined ? !isRequired && 'optional' : `default ${JSON.stringify(field.default)}`,
  ].filter(Boolean);
  return (field.title ?? name) + (hints.length > 0 ? ` (${hints.join('; ')})` : '');
}

/** Prompts until the input is valid. Returns undefined if an optional field is left empty. */
export async function prompt(name: string, field: Field, isRequired = true): Promise<unknown> {
  if (field.description) say(field.description);
  for (;;) {
    const answer = await ask(questionFor(name, field, isRequired), {
      hidden: field.writeOnly && !field.contentEncoding,
    });
    const text = field.writeOnly ? answer : answer.trim();
    if (!text && (!isRequired || field.default !== undefined)) return undefined;
    try {
      if (text) return await valueOf(name, field, text);
    } catch (error) {
      say((error as Error).message, 'yellow');
    }
  }
}

/** Merges `values` with the --set flags, then prompts for missing settings if `mayAsk` is true. */
export async function fillForm(
  { properties = {}, required = [] }: FormSchema,
  values: Values,
  typed: Record<string, string>,
  mayAsk: boolean,
): Promise<Values> {
  const filled = { ...values };
  for (const [name, text] of Object.entries(typed)) {
    const field = properties[name];
    if (!field)
      throw new Failure(
        'usage',
        `There is no setting called ${name}.`,
        `Available settings: ${Object.keys(properties).join(', ')}.`,
      );
    filled[name] = await valueOf(name, field, text);
  }
  const applies = (field: Field): boolean =>
    Object.entries(field['x-when'] ?? {}).every(([other, wanted]) =>
      [wanted].flat().some((value) => value === String(filled[other] ?? properties[other]?.default)),
    );

  for (const [name, field] of Object.entries(properties)) {
    if (mayAsk && !(name in filled) && applies(field))
      filled[name] = await prompt(name, field, required.includes(name));
  }
  return filled;
}
