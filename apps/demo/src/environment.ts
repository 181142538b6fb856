import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { type Sandbox, serverSettings } from '@keyturn/sandbox';
import type { DemoOptions } from './options.ts';
import { readJson, writePrivateJson } from './private-file.ts';

const KEY_NAMES = ['MASTER_KEY', 'JWT_KEY', 'SESSION_SECRET'];

export const usesRealAzure = (): boolean =>
  Object.entries(process.env).some(([name, value]) => name.startsWith('ENTRA_') && value);

/** Keys in environment variables take precedence. Other keys are generated once and saved in the data folder. */
async function keysFor(directory: string): Promise<Record<string, string>> {
  const file = join(directory, 'keys.json');
  let stored = await readJson<Record<string, string>>(file);
  if (!stored) {
    stored = Object.fromEntries(KEY_NAMES.map((name) => [name, randomBytes(32).toString('base64')]));
    await writePrivateJson(file, stored);
  }
  return Object.fromEntries(
    Object.entries(stored).map(([name, key]) => [
      `KEYTURN_${name}`,
      process.env[`KEYTURN_${name}`] || process.env[`MAZEVAULT_${name}`] || key,
    ]),
  );
}

/** The environment variables for the server, which is the same program that runs in production. */
export async function serverEnvironment(
  options: DemoOptions,
  databaseUrl: string,
  sandbox: Sandbox | undefined,
): Promise<NodeJS.ProcessEnv> {
  // With the sandbox, the server must not inherit real credentials from this shell.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !sandbox || !/^(AZURE|O365|KUBERNETES)_/.test(name),
  );
  return {
    ENTRA_REDIRECT_URI: `${options.origin}/api/v1/auth/sso/entra/callback`,
    ...Object.fromEntries(inherited),
    ...(await keysFor(options.dataDirectory)),
    ...(sandbox && {
      ...serverSettings(sandbox, options.origin),
      KEYTURN_MAIL_DIGEST_SECONDS: '2',
      KEYTURN_HEALTH_VAULT_URL: sandbox.urls.vaults['kv-contoso-prod'],
      KEYTURN_BANNER: 'Demo: Azure is simulated on this machine',
    }),
    DATABASE_URL: databaseUrl,
    HOST: '127.0.0.1',
    PORT: String(options.port),
  };
}
