import { readFileSync } from 'node:fs';
import { CODE_GROUPS, hasTrait } from '@keyturn/contracts';
import { expect, test } from 'vitest';

const CODES = Object.values(CODE_GROUPS).flatMap((group) => Object.keys(group));

test('each code is in one group only', () => {
  expect(CODES.filter((code, at) => CODES.indexOf(code) !== at)).toEqual([]);
});

test('every released code is still in the catalog', () => {
  const file = new URL('../../../../testing/released/1/codes.json', import.meta.url);
  expect(CODES).toEqual(expect.arrayContaining(JSON.parse(readFileSync(file, 'utf8'))));
});

test('a stored code that is not in the catalog has no traits', () => {
  expect(hasTrait({ code: 'mail_permission_missing' }, 'application_permission_missing')).toBe(true);
  for (const code of ['sql_error_15151', 'future_permission_missing', 'constructor'])
    expect(hasTrait({ code }, 'application_permission_missing')).toBe(false);
});
