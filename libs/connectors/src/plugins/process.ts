import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Code } from '@keyturn/contracts';
import { z } from 'zod';
import { ConnectorError, type FailureKind } from '../failure.ts';

const MAX_OUTPUT_BYTES = 256 * 1024;
const MAX_MESSAGE_LENGTH = 300;

/** Enough for `#!/usr/bin/env node`. Nothing in it comes from the server's environment. */
const ENVIRONMENT = { PATH: `${dirname(process.execPath)}:/usr/local/bin:/usr/bin:/bin` };

/** An executable that an installation operator has registered. */
export interface Plugin {
  name: string;
  path: string;
  sha256: string;
  timeoutMs: number;
}

const reply = z.object({
  data: z.unknown().optional(),
  error: z
    .union([z.string(), z.object({ message: z.string(), retryable: z.boolean().optional() })])
    .nullish(),
});

export const pluginError = ({ name }: Plugin, kind: FailureKind, code: Code, what: string): ConnectorError =>
  new ConnectorError(kind, {
    code,
    message: `The plugin ${name} ${what}`,
    fix: 'Ask an installation operator to check the plugin and its entry in the environment variable KEYTURN_PLUGINS.',
  });

async function requirePinned(plugin: Plugin): Promise<void> {
  const digest = createHash('sha256');
  await pipeline(createReadStream(plugin.path), digest).catch(() => {
    throw pluginError(plugin, 'refused', 'plugin_unavailable', 'cannot be read.');
  });
  if (digest.digest('hex') !== plugin.sha256)
    throw pluginError(
      plugin,
      'refused',
      'plugin_checksum_mismatch',
      'does not match its registered checksum, and was not run.',
    );
}

/** Starts the plugin, writes one line, and returns the first line of its output. */
function exchange(plugin: Plugin, request: string): Promise<string> {
  // The plugin gets its own process group, so that its child processes end with it.
  const child = spawn(plugin.path, {
    env: ENVIRONMENT,
    cwd: '/',
    detached: true,
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  let timer: NodeJS.Timeout;
  return new Promise<string>((resolve, reject) => {
    const fail = (kind: FailureKind, code: Code, what: string): void =>
      reject(pluginError(plugin, kind, code, what));
    let output = Buffer.alloc(0);
    timer = setTimeout(
      () => fail('transient', 'plugin_timeout', `did not respond within ${plugin.timeoutMs / 1000} seconds.`),
      plugin.timeoutMs,
    );
    child.stdout.on('data', (chunk: Buffer) => {
      output = Buffer.concat([output, chunk]);
      const end = output.indexOf('\n');
      if ((end < 0 ? output.length : end) > MAX_OUTPUT_BYTES)
        fail('refused', 'plugin_output_too_large', 'wrote more than 256 KiB.');
      else if (end >= 0) resolve(output.toString('utf8', 0, end));
    });
    child.on('error', () => fail('refused', 'plugin_unavailable', 'cannot be started. Is it executable?'));
    child.on('close', (code, signal) =>
      output.length > 0
        ? resolve(output.toString())
        : fail('transient', 'plugin_crashed', `ended with ${code ?? signal} before it responded.`),
    );
    child.stdin.on('error', () => undefined).end(`${request}\n`);
  }).finally(() => {
    clearTimeout(timer);
    child.stdout.destroy();
    try {
      if (child.pid) process.kill(-child.pid, 'SIGKILL');
    } catch {
      // The process has already exited.
    }
  });
}

function parsed(line: string): unknown {
  try {
    return JSON.parse(line.trim());
  } catch {
    return undefined;
  }
}

/** One call, in a process of its own. `secrets` are blanked out of an error's message. */
export async function callPlugin<Data>(
  plugin: Plugin,
  request: { method: string; params: object },
  expected: z.ZodType<Data>,
  secrets: string[] = [],
): Promise<Data> {
  await requirePinned(plugin);
  const answer = reply.safeParse(parsed(await exchange(plugin, JSON.stringify(request)))).data;
  if (answer?.error) {
    const { message, retryable } =
      typeof answer.error === 'string' ? { message: answer.error, retryable: false } : answer.error;
    const blanked = secrets
      .filter(Boolean)
      .reduce((text, secret) => text.replaceAll(secret, '[secret]'), message);
    throw new ConnectorError(retryable ? 'transient' : 'refused', {
      code: 'plugin_refused',
      message: `The plugin ${plugin.name} returned an error: ${blanked
        .slice(0, MAX_MESSAGE_LENGTH)
        .toWellFormed()
        .replaceAll(/\p{Cc}/gu, ' ')}`,
    });
  }
  const result = expected.safeParse(answer?.data);
  if (result.success) return result.data;
  const where = ['data', ...(result.error.issues[0]?.path ?? [])].join('.');
  throw pluginError(
    plugin,
    'refused',
    'plugin_answer_invalid',
    `returned an invalid response to ${request.method}: check ${where}.`,
  );
}
