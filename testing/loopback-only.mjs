// Loaded before every test and into the processes that tests start. The Azure SDKs default to public hosts and
// to the metadata address, so a mistake must fail here, before a name is resolved or a socket opens.
import dns from 'node:dns/promises';
import { syncBuiltinESMExports } from 'node:module';
import { Socket } from 'node:net';

export const isLoopback = (host) => /^(localhost|::1|(::ffff:)?127(\.\d+){3})$/.test(host);

function hostOf(args) {
  const [first, second] = Array.isArray(args[0]) ? args[0] : args;
  if (typeof first === 'object') return first.path ? 'localhost' : (first.host ?? 'localhost');
  return typeof second === 'string' ? second : 'localhost';
}

const connect = Socket.prototype.connect;

Socket.prototype.connect = function (...args) {
  const host = hostOf(args);
  // Set only while a contract suite runs that was given the settings of a real service.
  if (!isLoopback(host) && !globalThis.liveContractSuite)
    throw new Error(`Tests may connect to loopback only, not to ${host}.`);
  return connect.apply(this, args);
};

// The outbound guard and the MongoDB driver resolve names before they open a socket.
for (const method of ['lookup', 'resolve', 'resolveSrv', 'resolveTxt']) {
  const resolve = dns[method];
  dns[method] = (host, ...rest) =>
    (method === 'lookup' && isLoopback(host)) || globalThis.liveContractSuite
      ? resolve(host, ...rest)
      : Promise.reject(Object.assign(new Error(`Tests may not resolve ${host}.`), { code: 'ENOTFOUND' }));
}
syncBuiltinESMExports();

for (const name of Object.keys(process.env)) {
  if (/^(https?|all)_proxy$/i.test(name)) delete process.env[name];
}
process.env.KUBECONFIG = '/dev/null';
