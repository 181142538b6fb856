import {
  type RequestResult,
  loadRequests,
  type Rendered,
  renderRequests,
  type RequestsFile,
  runRequests,
  suppliedTokens,
  tokensFrom,
} from '@keyturn/auth';
import type { OutputOptions } from '../commands/options.ts';
import { Failure, kindOfStatus } from '../failure.ts';
import { pairsOf } from '../terminal/input.ts';
import { print, printable, printJson, say } from '../terminal/output.ts';
import { auth, loadRegistry } from './context.ts';

interface FileFlags extends OutputOptions {
  input?: string[];
  only?: string[];
}

async function load(path: string, { only }: FileFlags): Promise<RequestsFile> {
  const file = await loadRequests(path);
  const names = file.requests.map(({ name }) => name);
  const unknown = only?.find((name) => !names.includes(name));
  if (unknown)
    throw new Failure(
      'usage',
      `The file has no request called ${unknown}.`,
      `Available requests: ${names.join(', ')}.`,
    );
  return { ...file, requests: file.requests.filter(({ name }) => only?.includes(name) ?? true) };
}

function describe({ claims, requests }: Rendered): string {
  const blocks = requests.map(({ name, method, url, headers, body, auth: needed }) => [
    `# ${name}`,
    `${method} ${url}`,
    ...(needed ? [`authorization: Bearer <${needed.id}, valid for ${needed.min_valid_for_seconds}s>`] : []),
    ...Object.entries(headers).map(([header, value]) => `${header}: ${value}`),
    ...(body ? ['', body] : []),
  ]);
  const waiting = claims.map(({ input, claim, auth: needed }) => [
    `# \${${input}} is the claim ${claim} of <${needed.id}>`,
  ]);
  return [...waiting, ...blocks].map((lines) => lines.join('\n')).join('\n\n');
}

export async function render(path: string, flags: FileFlags): Promise<void> {
  const rendered = renderRequests(
    await load(path, flags),
    pairsOf('--input', flags.input),
    await loadRegistry(),
  );
  if (flags.output === 'json') printJson(rendered);
  else print(printable(describe(rendered), '\n\t'));
}

function withParsedBody(response: RequestResult): object {
  try {
    return response.content_type?.includes('json')
      ? { ...response, body: JSON.parse(response.body) as unknown }
      : response;
  } catch {
    return response;
  }
}

export async function run(path: string, flags: FileFlags & { tokens?: string }): Promise<void> {
  if (path === '-' && flags.tokens === '-')
    throw new Failure(
      'usage',
      'The requests file and --tokens cannot both be read from standard input. Pass one of them as a file.',
    );
  const [file, registry] = [await load(path, flags), await loadRegistry()];
  const tokens = flags.tokens ? await suppliedTokens(flags.tokens) : tokensFrom(auth, registry);
  const responses: object[] = [];
  try {
    for await (const response of runRequests(file, pairsOf('--input', flags.input), registry, tokens)) {
      const { name, status, body } = response;
      if (flags.output === 'json') responses.push(withParsedBody(response));
      else if (body) print(process.stdout.isTTY ? printable(body, '\n\t') : body);
      if (status >= 400)
        throw new Failure(
          kindOfStatus(status),
          `The request ${name} returned HTTP ${status}. Later requests were not sent.`,
        );
      if (flags.output !== 'json') say(`${name}: ${status}`, 'green');
    }
  } finally {
    // Print the responses even after a failure, so that a script knows which requests were sent.
    if (flags.output === 'json') printJson(responses);
  }
}
