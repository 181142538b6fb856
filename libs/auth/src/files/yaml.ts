import { type Document, isNode, isPair, isScalar, LineCounter, parseDocument, visit } from 'yaml';
import { z } from 'zod';
import { AuthError } from '../errors.ts';
import { readText } from './text.ts';

const MAX_DEPTH = 64;

const ABSENCES = new Map<unknown, string>([
  [undefined, 'Is missing.'],
  [null, 'Is empty. Give it a value, or remove the line.'],
]);

type Refuse = (offset: number | undefined, reason: string) => never;

/**
 * Keeps scalars as text, because YAML would change an ID such as 0123.450 into a number. Only a `json` body keeps its
 * types.
 */
function keepAsWritten(document: Document, refuse: Refuse): void {
  visit(document, {
    Node(_key, node, path) {
      if (path.length > MAX_DEPTH) refuse(node.range?.[0], 'the YAML is nested too deeply.');
      if (!isScalar(node) || !['number', 'boolean'].includes(typeof node.value)) return;
      const inJson = path.some((step) => isPair(step) && isScalar(step.key) && step.key.value === 'json');
      if (!inJson) node.value = node.source;
      else if (!(Math.abs(Number(node.value)) <= Number.MAX_SAFE_INTEGER))
        refuse(
          node.range?.[0],
          'this number would lose digits. Put it in quotes, or use body in place of json.',
        );
    },
  });
}

function offsetOf(document: Document, path: PropertyKey[]): number | undefined {
  const node = document.getIn(path, true);
  if (isNode(node)) return node.range?.[0];
  return path.length > 0 ? offsetOf(document, path.slice(0, -1)) : undefined;
}

/** Reads a YAML or JSON file. An error gives the line number but not the line, which might contain a secret. */
export async function readYaml<Data>(
  path: string,
  schema: z.ZodType<Data>,
  { typed = false } = {},
): Promise<Data> {
  const text = (await readText(path)).replace(/\r\n?/g, '\n');
  const lineCounter = new LineCounter();
  const refuse: Refuse = (offset, reason) => {
    const lineAt = (at: number): number => lineCounter.linePos(at).line;
    const line = offset === undefined ? '' : `, line ${lineAt(offset)}`;
    const pasted = text.search(/^ *\u00a0|[:-]\u00a0/m);
    const fix =
      pasted < 0 ? undefined : `Line ${lineAt(pasted)} has a no-break space where YAML needs a plain one.`;
    throw new AuthError('usage', `${path}${line}: ${reason}`, fix);
  };

  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
  const [error] = document.errors;
  if (error) refuse(error.pos[0], `${error.message.replace(/: .*|; please.*/s, '')}.`);
  if (!typed) keepAsWritten(document, refuse);

  let data: unknown;
  try {
    data = document.toJS() ?? {};
    // Throws on the circular value that an alias inside its own anchor creates.
    JSON.stringify(data);
  } catch {
    refuse(undefined, 'an alias is unknown, refers to itself, or is repeated too often.');
  }
  const result = schema.safeParse(data, { error: ({ input }) => ABSENCES.get(input) });
  if (result.success) return result.data;

  // A misspelled key is reported as both unknown and missing. The unknown key is the more useful error.
  const { issues } = result.error;
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? (issues[0] as z.core.$ZodIssue);
  const place = issue.code === 'unrecognized_keys' ? [...issue.path, ...issue.keys.slice(0, 1)] : issue.path;
  const message = issue.code === 'invalid_key' ? issue.issues[0]?.message : issue.message;
  return refuse(offsetOf(document, place), [issue.path.join('.'), message].filter(Boolean).join(': '));
}

/** Reads a mapping whose numbers and booleans keep their types. */
export const readSettingsFile = (path: string): Promise<Record<string, unknown>> =>
  readYaml(path, z.record(z.string(), z.unknown()), { typed: true });
