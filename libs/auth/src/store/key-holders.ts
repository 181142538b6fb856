import { StoreError } from '../errors.ts';
import { readIfPresent, writePrivately } from './private-file.ts';

/** Somewhere to keep the key that the credentials are sealed with. */
export interface KeyHolder {
  read(): Promise<string | undefined>;
  write(key: string): Promise<void>;
}

export const keyFile = (path: string): KeyHolder => ({
  read: () => readIfPresent(path),
  write: (key) => writePrivately(path, key),
});

/** It holds a key and not the credentials, because Windows limits an entry to less than one Entra token. */
export function keychain(account: string): KeyHolder {
  async function withEntry<Result>(
    use: (entry: import('@napi-rs/keyring').AsyncEntry) => Promise<Result>,
  ): Promise<Result> {
    try {
      const { AsyncEntry } = await import('@napi-rs/keyring');
      // Linux's other store, the kernel's, forgets everything at a restart.
      return await use(new AsyncEntry('keyturn', account, { linux: { store: 'secret-service' } }));
    } catch {
      const fix =
        'Unlock it. To do without it, run `keyturn auth logout --all` and set KEYTURN_CREDENTIAL_STORE=file.';
      throw new StoreError("The system's keychain is locked or missing.", fix);
    }
  }
  return {
    read: () => withEntry(async (entry) => (await entry.getPassword()) ?? undefined),
    write: (key) => withEntry((entry) => entry.setPassword(key)),
  };
}
