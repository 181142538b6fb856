export { chainHash, GENESIS_HASH } from './audit-chain.ts';
export { keyVersionSql } from './envelope.ts';
export { CryptoError } from './errors.ts';
export { readFrames, SealedFrames, toFrame } from './frames.ts';
export { generateKey, KeyRing, type SealContext } from './key-ring.ts';
export { LocalRootKey, type RootKey } from './root-key.ts';
export { deriveSecret, digest, keyedDigest, randomToken, sameSecret } from './tokens.ts';
