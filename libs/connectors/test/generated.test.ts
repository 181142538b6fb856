import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseBatch } from '../../sandbox/src/sql/statements.ts';
import { sqlName, sqlText } from '../src/azure-sql/quoting.ts';
import { generatedSource } from '../src/generated/index.ts';
import { newPassword } from '../src/generated/random-text.ts';
import { postgresName } from '../src/postgres/quoting.ts';

const draft = (options) => generatedSource.draft(generatedSource.schema.parse(options));

test('a generated password has each chosen kind of character, and no other', () =>
  fc.assert(
    fc.property(
      fc.integer({ min: 12, max: 64 }),
      fc.boolean(),
      fc.boolean(),
      fc.constantFrom('', '!', '-_$'),
      (length, upper_case, digits, symbols) => {
        const value = draft({ length, upper_case, digits, symbols });
        expect(value).toHaveLength(length);
        expect([/[a-z]/, /[A-Z]/, /\d/, /[^a-zA-Z\d]/].map((kind) => kind.test(value))).toEqual([
          true,
          upper_case,
          digits,
          symbols !== '',
        ]);
        expect([...value.replaceAll(/[a-zA-Z\d]/g, '')].every((symbol) => symbols.includes(symbol))).toBe(
          true,
        );
      },
    ),
  ));

test('a key has the asked number of bytes, and a policy with no letters or digits is refused', () => {
  expect(Buffer.from(draft({ format: 'base64', length: 48 }), 'base64')).toHaveLength(48);
  expect(() => draft({ lower_case: false, upper_case: false, digits: false, symbols: '!' })).toThrow(
    'Choose letters',
  );
});

test("a database password meets SQL Server's policy", () => {
  // One in 700 random passwords would contain a name this short.
  const passwords = Array.from({ length: 5000 }, () => newPassword('app_user'));
  expect(passwords.filter((password) => /app/i.test(password))).toEqual([]);
  expect(passwords.every((password) => [/[a-z]/, /[A-Z]/, /\d/].every((kind) => kind.test(password)))).toBe(
    true,
  );
});

test('quoted T-SQL parses as one statement with the same name and password, or is refused', () => {
  const text = fc.string({ unit: fc.constantFrom(...`aN []'";-\\\n\0é😀`), minLength: 1, maxLength: 30 });
  return fc.assert(
    fc.property(text, text, (name, password) => {
      const statement = () => `ALTER LOGIN ${sqlName(name)} WITH PASSWORD = ${sqlText(password)}`;
      if (/\p{Cc}/u.test(name + password)) expect(statement).toThrow('control character');
      else expect(parseBatch(statement())).toEqual([{ kind: 'alter login', name, password }]);
    }),
    { numRuns: 1000 },
  );
});

test('a name that PostgreSQL would cut short is refused', () => {
  expect(() => postgresName('é'.repeat(32))).toThrow('63 bytes');
});
