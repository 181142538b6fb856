const FIELDS = ['name', 'secret_key', 'source', 'integration_id', 'application_id', 'take_over'] as const;

/** What a link to the new-rotation page may fill in. `source` is a source's type, `take_over` a key id. */
export type Prefill = Partial<Record<(typeof FIELDS)[number], string>>;

export const prefillOf = (search: Record<string, unknown>): Prefill =>
  Object.fromEntries(
    FIELDS.flatMap((name) => (typeof search[name] === 'string' ? [[name, search[name]]] : [])),
  );
