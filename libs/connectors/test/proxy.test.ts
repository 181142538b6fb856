import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { failureOf } from '../../../testing/contract.ts';
import { startTestSandbox } from '../../../testing/sandbox.ts';
import { testWith } from '../../../testing/test-with.ts';
import { startProxy } from '../../../testing/tinyproxy.ts';
import { sendHttps } from '../src/network/https.ts';
import { OutboundGuard } from '../src/network/outbound-guard.ts';
import { readProxySettings, usesProxy } from '../src/network/proxy-settings.ts';
import { useProxy } from '../src/network/proxy.ts';

const read = (environment) =>
  readProxySettings(environment, (variable, reason) => {
    throw new Error(`${variable} ${reason}`);
  });

test.each([
  ['', 'login.example', true],
  ['*', 'login.example', false],
  ['contoso.example', 'contoso.example', false],
  ['a.example, Contoso.Example', 'KV.contoso.example.', false],
  ['.contoso.example', 'contoso.example', false],
  ['*.contoso.example', 'kv.contoso.example', false],
  ['contoso.example', 'notcontoso.example', true],
  ['contoso.example:443', 'contoso.example', false],
  ['contoso.example:8443', 'contoso.example', true],
  ['10.0.0.0/16', '10.0.3.4', false],
  ['10.0.0.0/16', '10.1.3.4', true],
  ['10.0.0.0/99,3.4,10.0.0.0/', '10.0.3.4', true],
  ['fd00::/8', '[fd00::1]', false],
  ['[fd00::1]:443', 'fd00::1', false],
  ['fd00::1', 'fd00::2', true],
  ['', 'localhost', false],
])('with NO_PROXY=%j, %s uses the proxy: %s', (NO_PROXY, host, expected) => {
  expect(usesProxy(read({ HTTPS_PROXY: 'http://proxy.example:3128', NO_PROXY }), host, 443)).toBe(expected);
});

test('the variables are read in order, and a bad one is refused without its value', () => {
  expect(read({ https_proxy: 'a.example:1\n', HTTP_PROXY: 'http://b.example' }).url.href).toBe(
    'http://a.example:1/',
  );
  expect(read({ ALL_PROXY: 'socks5://a.example', HTTP_PROXY: 'http://b.example' }).url.host).toBe(
    'b.example',
  );
  for (const HTTPS_PROXY of [
    'socks5://u:hunter2@a.example',
    'http://u:hunter2%@a.example',
    'http://u:hunter2#@a.example',
  ])
    expect(() => read({ HTTPS_PROXY })).toThrow(/^HTTPS_PROXY must be a URL(?!.*hunter2)/);
});

describe('the outbound guard behind a proxy', () => {
  const withProxy = testWith('tinyproxy');
  const LOOPBACK = [{ address: '127.0.0.1', family: 4 }];
  let sandbox, port;
  beforeAll(async () => {
    sandbox = await startTestSandbox();
    ({ port } = new URL(sandbox.urls.webhook));
  });
  afterEach(() => useProxy(undefined));
  afterAll(() => sandbox.stop());

  async function behind(hosts) {
    const proxy = await startProxy(hosts);
    await useProxy(read({ HTTPS_PROXY: proxy.url }));
    return proxy;
  }

  function call(host, opened, resolver = async () => LOOPBACK) {
    const guard = new OutboundGuard(opened, resolver);
    return failureOf(
      sendHttps({ method: 'GET', url: new URL(`https://${host}:${port}/`), headers: {}, guard }),
    );
  }

  withProxy('the proxy gets the checked address, and the certificate must match the name', async () => {
    await using proxy = await behind();
    expect(await call('localhost', [])).toBe('refused address_not_allowed');
    expect(await call('localhost', ['127.0.0.1/32'])).toBe('no failure');
    expect(await call('other.example', ['127.0.0.1/32'])).toBe('refused certificate_untrusted');
    await expect.poll(proxy.tunnels).toEqual([`127.0.0.1:${port}`, `127.0.0.1:${port}`]);
  });

  withProxy('a proxy that allows only names needs KEYTURN_PROXY_RESOLVES_NAMES', async () => {
    await using proxy = await behind(['localhost']);
    expect(await call('localhost', ['127.0.0.1/32'])).toBe('transient host_unreachable');

    await useProxy({ ...read({ HTTPS_PROXY: proxy.url }), resolvesNames: true });
    expect(await call('localhost', [])).toBe('refused address_not_allowed');
    expect(await call('127.0.0.1', [])).toBe('refused address_not_allowed');
    expect(await call('localhost', [], () => Promise.reject(new Error('No public DNS')))).toBe('no failure');
    await expect.poll(proxy.tunnels).toEqual([`127.0.0.1:${port}`, `localhost:${port}`]);
  });
});
