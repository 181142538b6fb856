import { randomBytes, randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { RotationSource } from '../connector.ts';
import { field } from '../fields.ts';
import { CHARACTERS, randomText } from './random-text.ts';

const ofPasswords = { 'x-when': { format: 'password' } };

const schema = z
  .strictObject({
    format: field(z.enum(['password', 'hex', 'base64', 'base64url']).default('password'), {
      title: 'Format',
    }),
    length: field(z.int().min(12).max(1024).default(32), {
      title: 'Length',
      description: 'The number of characters in a password, or the number of random bytes before encoding.',
    }),
    lower_case: field(z.boolean().default(true), { title: 'Lower-case letters', ...ofPasswords }),
    upper_case: field(z.boolean().default(true), { title: 'Upper-case letters', ...ofPasswords }),
    digits: field(z.boolean().default(true), { title: 'Digits', ...ofPasswords }),
    symbols: field(
      z
        .string()
        .max(32)
        .regex(/^[!-/:-@[-`{-~]*$/, 'Use ASCII punctuation only.')
        .default(''),
      {
        title: 'Symbols',
        description:
          'The punctuation to use, such as -_.! Each chosen kind of character appears at least once.',
        ...ofPasswords,
      },
    ),
  })
  .refine(({ lower_case, upper_case, digits }) => lower_case || upper_case || digits, {
    path: ['lower_case'],
    error: 'Choose letters or digits.',
  });

export const generatedSource: RotationSource<unknown, z.output<typeof schema>, string> = {
  type: 'generated',
  title: 'Generated value',
  description: 'A random password or key that exists only in Keyturn and its targets.',
  schema,

  draft({ format, length, lower_case, upper_case, digits, symbols }) {
    if (format !== 'password') return randomBytes(length).toString(format);
    const classes = [
      lower_case && CHARACTERS.lower,
      upper_case && CHARACTERS.upper,
      digits && CHARACTERS.digits,
      symbols,
    ];
    return randomText(
      length,
      classes.filter((members): members is string => Boolean(members)),
    );
  },

  create: (_binding, value) => Promise.resolve({ id: randomUUID(), value, expires_at: null }),
};
