import { expect, test } from 'vitest';
import { OutboundGuard } from '../src/network/outbound-guard.ts';

// Only `resolve` and `pin` are called, with a resolver that answers from memory, so no socket opens.
const answer = (addresses) =>
  addresses.map((address) => ({ address, family: address.includes(':') ? 6 : 4 }));

const verdict = (opened, ...addresses) =>
  new OutboundGuard(opened, async () => answer(addresses)).resolve('db.example').then(
    () => 'allowed',
    ({ finding }) => /private|reserved/.exec(finding.message)[0],
  );

test.each([
  ['20.50.2.1', 'allowed'],
  ['2603:1020::1', 'allowed'],
  ['10.1.2.3', 'private'],
  ['172.16.0.1', 'private'],
  ['192.168.1.1', 'private'],
  ['100.64.0.1', 'private'],
  ['127.0.0.1', 'private'],
  ['::1', 'private'],
  ['::ffff:10.1.2.3', 'private'],
  ['fd12::1', 'private'],
])('%s is %s until its network is opened', async (address, expected) => {
  expect(await verdict([], address)).toBe(expected);
  expect(await verdict(['0.0.0.0/0', '::/0'], address)).toBe('allowed');
});

test.each([
  '169.254.169.254',
  '::ffff:169.254.169.254',
  '64:ff9b::a9fe:a9fe',
  '168.63.129.16',
  'fd00:ec2::254',
  'fe80::1',
  'fe80::1%eth-0',
  '0.0.0.0',
  '::',
  '224.0.0.1',
  '::7f00:1',
  '::a9fe:a9fe',
  '::ffff:0:7f00:1',
  '64:ff9b:1::7f00:1',
  '2002:7f00:1::',
  '2001:0:7f00:1::',
  '2603:1020::5efe:7f00:1',
  '2603:1020::200:5efe:a9fe:a9fe',
  'fec0::1',
  '4000::1',
  '198.18.0.1',
  '240.0.0.1',
])('%s stays shut whatever is opened', async (address) => {
  expect(await verdict(['0.0.0.0/0', '::/0'], address)).toBe('reserved');
});

test('an opened network opens no other, and one bad address spoils a name', async () => {
  expect(await verdict(['10.20.0.0/16'], '10.20.3.4')).toBe('allowed');
  expect(await verdict(['10.20.0.0/16'], '10.21.3.4')).toBe('private');
  expect(await verdict([], '20.50.2.1', '10.0.0.1')).toBe('private');
});

test('a literal address is judged without the resolver', async () => {
  const guard = new OutboundGuard([], async () => answer(['20.50.2.1']));
  await expect(guard.resolve('[::1]')).rejects.toMatchObject({ finding: { code: 'address_not_allowed' } });
});

test('a pinned name keeps the answer that was judged', async () => {
  const answers = [['20.50.2.1'], ['10.0.0.1']];
  const lookup = await new OutboundGuard([], async () => answer(answers.shift())).pin('db.example');
  const address = await new Promise((resolve) => lookup('db.example', {}, (_error, found) => resolve(found)));
  expect(address).toBe('20.50.2.1');
});
