import { isDeepStrictEqual } from 'node:util';
import { type Configurable, fieldApplies, isSecretField } from '@keyturn/connectors';
import { parseInput, Problem } from '../platform/index.ts';

type Values = Record<string, unknown>;

export const isSecret = ({ schema: { shape } }: Configurable, name: string): boolean =>
  Object.hasOwn(shape, name) && shape[name] !== undefined && isSecretField(shape[name]);

export const keep = (values: Values, wanted: (name: string, value: unknown) => boolean): Values =>
  Object.fromEntries(Object.entries(values).filter(([name, value]) => wanted(name, value)));

/** Drops the fields of other authentication methods, so that an unused credential is not stored. */
export function inUse(connector: Configurable, values: Values): Values {
  return keep(values, (name, value) => value !== null && fieldApplies(connector.schema.shape, name, values));
}

/**
 * Applies `changes`, in which null removes a field. Any visible setting may affect where a credential is sent, so
 * changing one requires entering the credentials again. Otherwise an editor could send the stored credentials to their
 * own server.
 */
export function changedSettings(connector: Configurable, stored: Values, changes: Values): Values {
  const merged = inUse(connector, { ...stored, ...changes });
  const visible = (values: Values): Values => keep(values, (name) => !isSecret(connector, name));
  const carriedOver = Object.keys(merged).filter((name) => isSecret(connector, name) && !(name in changes));
  const settings = inUse(connector, parseInput(connector.schema, merged, 'settings') as Values);

  if (carriedOver.length > 0 && !isDeepStrictEqual(visible(settings), visible(stored))) {
    const message = "Enter this credential again, because the connection's settings have changed.";
    throw new Problem(400, 'credentials_required', `${carriedOver.join(', ')}: ${message}`, {
      errors: carriedOver.map((name) => ({ field: `settings.${name}`, message })),
    });
  }
  return settings;
}
