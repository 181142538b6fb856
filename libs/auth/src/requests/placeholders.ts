import { AuthError } from '../errors.ts';

const PLACEHOLDER = /\$(\$?)\{([^{}]*)\}/g;

/** Null for an input that is declared but not known yet. Its placeholder stays. */
export type Inputs = Map<string, string | null>;

/** Replaces `${name}`, once: a value is never searched for more. `$${` stands for `${`. */
export function fill(
  template: string,
  inputs: Inputs,
  quote = (value: string, _offset: number): string => value,
): string {
  return template.replace(PLACEHOLDER, (whole, escaped: string, name: string, offset: number) => {
    if (escaped) return whole.slice(1);
    const value = inputs.get(name.trim());
    if (value === undefined)
      throw new AuthError(
        'usage',
        `${whole} is not an input.`,
        'Declare it under inputs, or write $${ for a plain ${.',
      );
    return value === null ? whole : quote(value, offset);
  });
}

/** A value stays within its segment or parameter, unless it starts the address and so is its base. */
export const fillUrl = (template: string, inputs: Inputs): string =>
  fill(template, inputs, (value, offset) => {
    if (offset === 0) return template.includes('}/') ? value.replace(/\/$/, '') : value;
    if (/^\.\.?$/.test(value)) throw new AuthError('usage', `"${value}" cannot be a part of an address.`);
    return encodeURIComponent(value.toWellFormed());
  });

export function fillJson<Data>(data: Data, inputs: Inputs): Data {
  return JSON.parse(JSON.stringify(data), (_key, value: unknown) =>
    typeof value === 'string' ? fill(value, inputs) : value,
  ) as Data;
}
