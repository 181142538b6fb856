// Loaded into a process that a test starts behind its proxy. Like a firewall, it blocks other direct connections.
import './loopback-only.mjs';
import { Socket } from 'node:net';

// loopback-only.mjs has removed any proxy that came from the user's shell.
process.env.HTTPS_PROXY = process.env.KEYTURN_TEST_PROXY;

const openPorts = process.env.KEYTURN_TEST_OPEN_PORTS.split(',');
const connect = Socket.prototype.connect;

Socket.prototype.connect = function (...args) {
  const [first] = args.flat();
  const port = String(typeof first === 'object' ? first.port : first);
  if (openPorts.includes(port)) return connect.apply(this, args);
  process.stdout.write(`Blocked a direct connection to port ${port}\n`);
  throw new Error(`Port ${port} can be reached only through the proxy.`);
};
