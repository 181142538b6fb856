import { type Cloud, isVaultOrigin } from '@keyturn/connectors';
import { z } from 'zod';
import { keyMaterial, type SettingsReader } from './reader.ts';

export type RootKeySetting = { variable: string } & ({ masterKey: string } | { keyUrl: string });

function keyUrl(cloud: Cloud): z.ZodType<string> {
  const complaint = "must be the address of a key in one of this cloud's vaults: https://VAULT/keys/NAME";
  const isKey = (url: URL): boolean =>
    isVaultOrigin(cloud, url) && /^\/keys\/[a-z\d-]{1,127}(\/[\da-f]{32})?\/?$/i.test(url.pathname);
  return z.url({ error: complaint, abort: true }).refine((url) => isKey(new URL(url)), complaint);
}

/** The first key is the preferred one. The others only unwrap, until a root key rotation has replaced them. */
export function readRootKeys(reader: SettingsReader, cloud: Cloud): RootKeySetting[] {
  const inVault = (variable: string): RootKeySetting[] =>
    reader.has(variable) ? [{ variable, keyUrl: reader.read(variable, keyUrl(cloud)) }] : [];
  const local = (variable: string, required = false): RootKeySetting[] =>
    required || reader.has(variable) ? [{ variable, masterKey: reader.read(variable, keyMaterial) }] : [];

  return [
    ...inVault('KEYTURN_ROOT_KEY_URL'),
    ...local('KEYTURN_MASTER_KEY', !reader.has('KEYTURN_ROOT_KEY_URL')),
    ...inVault('KEYTURN_PREVIOUS_ROOT_KEY_URL'),
    ...local('KEYTURN_PREVIOUS_MASTER_KEY'),
  ];
}
