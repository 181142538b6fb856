import { hash } from 'node:crypto';
import type forge from 'node-forge';
import type { PemBlock } from '../pem.ts';
import { runInTurn } from '../worker-thread.ts';

// A password-protected file sets its own number of key derivation rounds, so a small file can take very long to open.

export const MAX_ROUNDS = 600_000;
const REMEMBER_MS = 60_000;

type PfxContent = PemBlock[] | 'wrong password' | undefined;

const recent = new Map<string, Promise<PfxContent>>();

/** Returns undefined if it takes too long. Every call to Azure reads its certificate, so the result is kept for a minute. */
export function openPfx(file: Buffer, password: string): Promise<PfxContent> {
  const name = hash('sha256', hash('sha256', file) + password);
  const known = recent.get(name);
  if (known) return known;
  const content = runInTurn<PfxContent>(import.meta.url, 'pfx-worker', { file, password });
  recent.set(name, content);
  const forgetLater = (): unknown => setTimeout(() => recent.delete(name), REMEMBER_MS).unref();
  void content.then(forgetLater, () => recent.delete(name));
  return content;
}

/** The rounds that an ENCRYPTED PRIVATE KEY asks for, or nothing if it is damaged. OpenSSL cannot be interrupted. */
export async function roundsOf({ pem }: PemBlock): Promise<number | undefined> {
  const { asn1, util } = (await import('node-forge')).default;
  function integersIn({ type, value }: forge.asn1.Asn1): number[] {
    if (Array.isArray(value)) return value.flatMap(integersIn);
    return type === asn1.Type.INTEGER ? [Number.parseInt(util.bytesToHex(value), 16)] : [];
  }
  try {
    const integers = integersIn(asn1.fromDer(atob(pem.replaceAll(/-----[A-Z ]+-----/g, ''))));
    // PBKDF2 has a count and perhaps a key length. scrypt has three numbers, and costs their product.
    const [count = 0, blockSize = 1, lanes] = integers;
    return lanes === undefined ? count : count * blockSize * lanes;
  } catch {
    return undefined;
  }
}
