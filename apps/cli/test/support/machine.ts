import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Browser } from '@keyturn/sandbox';
import { expect, onTestFinished, vi } from 'vitest';
import { launch } from '../../../../testing/demo.ts';
import { scratchDirectory } from '../../../../testing/scratch.ts';

export const BIN = 'apps/cli/bin/keyturn.js';

const wordsOf = (command) => (Array.isArray(command) ? command : command.split(' '));

/** A person's computer, for one test: an empty home folder, no keychain, and only the given variables. */
export class Machine {
  constructor(sandbox, env = {}) {
    const directory = scratchDirectory();
    onTestFinished(directory.remove);
    this.home = directory.path;
    this.env = {
      HOME: this.home,
      XDG_CONFIG_HOME: join(this.home, 'config'),
      XDG_DATA_HOME: join(this.home, 'data'),
      XDG_STATE_HOME: join(this.home, 'state'),
      KEYTURN_CREDENTIAL_STORE: 'file',
      BROWSER: 'true',
      METADATA_SERVER_DETECTION: 'none',
      NODE_EXTRA_CA_CERTS: sandbox?.caFile,
      AZURE_AUTHORITY_HOST: sandbox?.urls.authority,
      ...env,
    };
  }

  write(name, content, mode = 0o600) {
    const path = join(this.home, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content), { mode });
    return path;
  }

  configure(config) {
    this.write('config/keyturn/config.yaml', config);
    return this;
  }

  start(command, { env, input = '' } = {}) {
    const launched = launch(BIN, wordsOf(command), { ...this.env, ...env }, { cwd: this.home });
    const { child } = launched;
    onTestFinished(() => void child.kill('SIGTERM'));
    const streams = { stdout: '', stderr: '' };
    for (const name of Object.keys(streams))
      child[name].setEncoding('utf8').on('data', (text) => (streams[name] += text));
    child.stdin.on('error', () => {}).end(input);
    return {
      child,
      ended: launched.exited.then((code) => ({ code, signal: child.signalCode, ...streams })),
      prints: (pattern) =>
        vi.waitFor(() => pattern.exec(launched.output) ?? expect.unreachable(launched.output), 60_000),
    };
  }

  run(command, options) {
    return this.start(command, options).ended;
  }

  /** The standard output of a command that must succeed. */
  async ok(command, options) {
    const { code, stdout, stderr } = await this.run(command, options);
    expect(code, stderr).toBe(0);
    return stdout;
  }

  async json(command, options) {
    return JSON.parse(await this.ok([...wordsOf(command), '-o', 'json'], options));
  }

  async fails(command, code, message, options) {
    const result = await this.run(command, options);
    expect(result, result.stderr).toMatchObject({ code, stderr: expect.stringMatching(message) });
    return result;
  }

  /** Runs a login, and does what it asks of the person: opens its address, and enters its code. */
  async signIn(command, answers = {}, options) {
    const login = this.start(command, options);
    const [, address, user_code] = await login.prints(
      /(?:browser:\n|open )(http\S+)(?: and enter the code (\w+))?\n/,
    );
    const url = new URL(address);
    for (const [name, value] of Object.entries({ ...(user_code && { user_code }), ...answers }))
      url.searchParams.set(name, value);
    const page = await (await new Browser().visit(url.href)).text();
    return { ...(await login.ended), page };
  }
}

export const SIGNED_IN = { code: 0, stderr: expect.stringContaining('Signed in to') };

export const claimsOf = (jwt) => JSON.parse(Buffer.from(jwt.split('.')[1], 'base64url').toString());
