/** For a route's `validateSearch`. The router parses `?key=42` as a number, which is text all the same. */
export function textParam(value: unknown): string | undefined {
  return (typeof value === 'string' || typeof value === 'number' ? String(value) : '') || undefined;
}

export function oneOfParam<Value extends string>(
  value: unknown,
  values: readonly Value[],
): Value | undefined {
  return values.find((candidate) => candidate === value);
}
