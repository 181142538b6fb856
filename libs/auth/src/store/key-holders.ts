import { StoreError } from '../errors.ts';
import { readIfPresent, writePrivately } from './private-file.ts';

/** Stores the key that encrypts the credential store. */
export interface KeyHolder {
  read(): Promise<string | undefined>;
  write(key: string): Promise<void>;
}

export const keyFile = (path: string): KeyHolder => ({
  read: () => readIfPresent(path),
  write: (key) => writePrivately(path, key),
});

/** The keychain stores only the key, because a Windows entry is too small for one Microsoft Entra ID token. */
export function keychain(account: string): KeyHolder {
  async function withEntry<Result>(
    use: (entry: import('@napi-rs/keyring').AsyncEntry) => Promise<Result>,
  ): Promise<Result> {
    try {
      const { AsyncEntry } = await import('@napi-rs/keyring');
      // Use the Secret Service on Linux, because the kernel keyring is cleared on reboot.
      return await use(new AsyncEntry('keyturn', account, { linux: { store: 'secret-service' } }));
    } catch {
      const fix =
        'Unlock the keychain. To use a key file instead, run `keyturn auth logout --all` and set KEYTURN_CREDENTIAL_STORE=file.';
      throw new StoreError("The system's keychain is locked or missing.", fix);
    }
  }
  return {
    read: () => withEntry(async (entry) => (await entry.getPassword()) ?? undefined),
    write: (key) => withEntry((entry) => entry.setPassword(key)),
  };
}
