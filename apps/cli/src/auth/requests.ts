import {
  type Answer,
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
    throw new Failure('usage', `The file has no request called ${unknown}.`, `It has: ${names.join(', ')}.`);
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

function withParsedBody(answer: Answer): object {
  try {
    return answer.content_type?.includes('json')
      ? { ...answer, body: JSON.parse(answer.body) as unknown }
      : answer;
  } catch {
    return answer;
  }
}

export async function run(path: string, flags: FileFlags & { tokens?: string }): Promise<void> {
  if (path === '-' && flags.tokens === '-')
    throw new Failure('usage', 'Only one of the requests and the tokens can come from standard input.');
  const [file, registry] = [await load(path, flags), await loadRegistry()];
  const tokens = flags.tokens ? await suppliedTokens(flags.tokens) : tokensFrom(auth, registry);
  const answers: object[] = [];
  try {
    for await (const answer of runRequests(file, pairsOf('--input', flags.input), registry, tokens)) {
      const { name, status, body } = answer;
      if (flags.output === 'json') answers.push(withParsedBody(answer));
      else if (body) print(process.stdout.isTTY ? printable(body, '\n\t') : body);
      if (status >= 400)
        throw new Failure(
          kindOfStatus(status),
          `${name} was answered with ${status}, so the run stops here.`,
        );
      if (flags.output !== 'json') say(`${name}: ${status}`, 'green');
    }
  } finally {
    // What was done before a failure is what a script most needs to know.
    if (flags.output === 'json') printJson(answers);
  }
}
