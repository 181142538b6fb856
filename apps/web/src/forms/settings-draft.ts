import { type FormSchema, submitted, type Values, visibleFields } from './json-schema.ts';

/** Whether an edit leaves every visible setting as it is stored, in which case the stored credentials stay valid. */
export function keepsAddress(schema: FormSchema, values: Values, stored: Values): boolean {
  const visible = (from: Values): string =>
    JSON.stringify(
      visibleFields(schema, from).map(([name, field]) =>
        field.writeOnly ? '' : (from[name] ?? field.default ?? ''),
      ),
    );
  return visible(values) === visible(stored);
}

/**
 * Builds the settings for an edit. Null removes a cleared field. A blank credential is kept unless the address changed.
 */
export function changesOf(schema: FormSchema, values: Values, stored: Values): Values {
  const keeps = keepsAddress(schema, values, stored);
  const removable = visibleFields(schema, values).filter(([, field]) => !(field.writeOnly && keeps));
  return { ...Object.fromEntries(removable.map(([name]) => [name, null])), ...submitted(schema, values) };
}
