import { type Cloud, CLOUDS } from '@keyturn/connectors';
import { z } from 'zod';
import { httpsOrigin, listOf, oneOf, type SettingsReader } from './reader.ts';

const hostname = z.hostname('must be a DNS name');

export function readCloud(reader: SettingsReader): Cloud {
  const name = reader.read(
    'AZURE_CLOUD',
    oneOf('global', 'us_government', 'china', 'custom').default('global'),
  );
  const preset = name === 'us_government' || name === 'china' ? CLOUDS[name] : CLOUDS.global;
  // A custom cloud has no default hosts: a forgotten one must not send its tokens to the public cloud.
  const host = (variable: string, fallback: string): string =>
    reader.read(variable, name === 'custom' ? httpsOrigin : httpsOrigin.default(fallback));

  return {
    authorityHost: host('AZURE_AUTHORITY_HOST', preset.authorityHost),
    graphUrl: host('AZURE_GRAPH_URL', preset.graphUrl),
    armUrl: host('AZURE_ARM_URL', preset.armUrl),
    vaultSuffix: reader.read('AZURE_KEY_VAULT_SUFFIX', hostname.default(preset.vaultSuffix)),
    sqlSuffix: reader.read('AZURE_SQL_SUFFIX', hostname.default(preset.sqlSuffix)),
    extraVaultOrigins: reader.read('AZURE_KEY_VAULT_URLS', listOf(httpsOrigin).default([])),
    aksSuffix: reader.read('AZURE_AKS_SUFFIX', hostname.default(preset.aksSuffix)),
    extraAksOrigins: reader.read('AZURE_AKS_URLS', listOf(httpsOrigin).default([])),
  };
}
