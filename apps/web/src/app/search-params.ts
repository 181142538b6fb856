/** For a route's `validateSearch`. The router parses `?key=42` as a number, so convert it back to text. */
export function textParam(value: unknown): string | undefined {
  return (typeof value === 'string' || typeof value === 'number' ? String(value) : '') || undefined;
}

export function oneOfParam<Value extends string>(
  value: unknown,
  values: readonly Value[],
): Value | undefined {
  return values.find((candidate) => candidate === value);
}
