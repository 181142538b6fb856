import { Problem } from '../problem.ts';

const MAX_DEPTH = 32;
const MAX_VALUES = 10_000;

type Path = string[];

const fieldOf = (path: Path): string =>
  path.join('.').toWellFormed().replaceAll('\0', '\uFFFD').slice(0, 200);

const isText = (text: string): boolean => text.isWellFormed() && !text.includes('\0');

/** Runs before schema validation, which would process every item of a list before rejecting it as too long. */
export function requireBounded(input: unknown): void {
  let values = 0;
  function visit(value: unknown, path: Path): void {
    if (typeof value !== 'object' || value === null) return;
    const field = fieldOf(path.slice(0, 1));
    if (path.length >= MAX_DEPTH)
      throw Problem.invalid(field, `Is nested more than ${MAX_DEPTH} levels deep.`);
    values += (Array.isArray(value) ? value : Object.keys(value)).length;
    if (values > MAX_VALUES)
      throw Problem.invalid(field, `A request may hold at most ${MAX_VALUES} fields and list items.`);
    for (const [name, inner] of Object.entries(value)) visit(inner, [...path, name]);
  }
  visit(input, []);
}

/**
 * PostgreSQL stores neither NUL nor half of a surrogate pair, so no name or value may hold one, whatever its schema
 * says. A secret's `value` is stored encrypted, and may hold NUL.
 */
export function requireText(value: unknown, path: Path = []): void {
  const isSecretValue = path.length === 1 && path[0] === 'value';
  const isValid = typeof value !== 'string' || (isSecretValue ? value.isWellFormed() : isText(value));
  if (!isValid || !isText(path.at(-1) ?? ''))
    throw Problem.invalid(fieldOf(path), 'Contains a character that is not text.');
  if (typeof value !== 'object' || value === null) return;
  for (const [name, inner] of Object.entries(value)) requireText(inner, [...path, name]);
}
