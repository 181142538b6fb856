import { connect } from 'node:net';
import { expect, test } from 'vitest';
import { isLoopback } from './loopback-only.mjs';

test.each(['localhost', '127.0.0.1', '127.8.9.10', '::1'])('%s is loopback', (host) => {
  expect(isLoopback(host)).toBe(true);
});

test.each([
  'login.microsoftonline.com',
  '169.254.169.254',
  '10.0.0.1',
  '127.0.0.1.example',
  'localhost.example',
])('%s is not', (host) => expect(isLoopback(host)).toBe(false));

test('the guard is in place, and refuses before a name is resolved', () => {
  const lookup = () => expect.unreachable('The name was looked up.');
  expect(() => connect({ host: 'outside.invalid', port: 443, lookup })).toThrow(/loopback only/);
});
