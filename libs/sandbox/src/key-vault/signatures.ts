import {
  constants,
  createPrivateKey,
  hash,
  type JsonWebKey,
  privateEncrypt,
  publicDecrypt,
  randomBytes,
} from 'node:crypto';
import { p256, p384, p521 } from '@noble/curves/nist.js';
import { azureError } from '../host.ts';

/** Key Vault signs a digest. Node's `sign` insists on hashing, so the paddings are applied here. */
interface Scheme {
  sign(digest: Buffer): Buffer;
  verify(digest: Buffer, signature: Buffer): boolean;
}

const CURVES = {
  ES256: { name: 'P-256', curve: p256 },
  ES384: { name: 'P-384', curve: p384 },
  ES512: { name: 'P-521', curve: p521 },
};

/** The DER that precedes a digest of each length (RFC 8017, section 9.2). */
const DIGEST_INFO: Record<number, string> = {
  32: '3031300d060960864801650304020105000420',
  48: '3041300d060960864801650304020205000430',
  64: '3051300d060960864801650304020305000440',
};

const bytesOf = (part = ''): Buffer => Buffer.from(part, 'base64url');

const hashLike = (digest: Buffer, ...parts: Buffer[]): Buffer =>
  hash(`sha${digest.length * 8}`, Buffer.concat(parts), 'buffer');

function pkcs1(jwk: JsonWebKey): Scheme {
  const key = createPrivateKey({ key: jwk, format: 'jwk' });
  const sign = (digest: Buffer): Buffer =>
    privateEncrypt(key, Buffer.concat([Buffer.from(DIGEST_INFO[digest.length] ?? '', 'hex'), digest]));
  return { sign, verify: (digest, signature) => sign(digest).equals(signature) };
}

/** Applies the MGF1 mask. Applying it twice restores the block. */
function masked(block: Buffer, seed: Buffer): Buffer {
  const rounds = Array.from({ length: Math.ceil(block.length / seed.length) }, (_, round) =>
    hashLike(seed, seed, Buffer.of(0, 0, 0, round)),
  );
  const mask = Buffer.concat(rounds);
  return Buffer.from(block.map((byte, at) => (byte ^ mask.readUInt8(at)) & (at === 0 ? 0x7f : 0xff)));
}

function pss(jwk: JsonWebKey): Scheme {
  const raw = { key: createPrivateKey({ key: jwk, format: 'jwk' }), padding: constants.RSA_NO_PADDING };
  function encode(digest: Buffer, salt: Buffer): Buffer {
    const seed = hashLike(digest, Buffer.alloc(8), digest, salt);
    const zeros = Buffer.alloc(bytesOf(jwk.n).length - 2 * digest.length - 2);
    return Buffer.concat([masked(Buffer.concat([zeros, Buffer.of(1), salt]), seed), seed, Buffer.of(0xbc)]);
  }
  return {
    sign: (digest) => privateEncrypt(raw, encode(digest, randomBytes(digest.length))),
    verify(digest, signature) {
      const modulus = bytesOf(jwk.n);
      if (signature.length !== modulus.length || signature.compare(modulus) >= 0) return false;
      const encoded = publicDecrypt(raw, signature);
      const seedAt = -digest.length - 1;
      const salt = masked(encoded.subarray(0, seedAt), encoded.subarray(seedAt, -1)).subarray(-digest.length);
      return encode(digest, salt).equals(encoded);
    },
  };
}

/** A signature is r and s concatenated, not DER. */
function ecdsa(jwk: JsonWebKey, curve: typeof p256): Scheme {
  const options = { prehash: false, lowS: false };
  return {
    sign: (digest) => Buffer.from(curve.sign(digest, bytesOf(jwk.d), options)),
    verify: (digest, signature) =>
      signature.length === curve.lengths.signature &&
      curve.verify(signature, digest, curve.getPublicKey(bytesOf(jwk.d)), options),
  };
}

export function schemeFor(jwk: JsonWebKey, algorithm: string, digest: Buffer): Scheme {
  const elliptic = Object.entries(CURVES).find(([alg, { name }]) => alg === algorithm && name === jwk.crv);
  if (!elliptic && !(jwk.kty === 'RSA' && /^[RP]S(256|384|512)$/.test(algorithm))) {
    throw azureError(400, 'BadParameter', `The key cannot be used with the algorithm ${algorithm}.`);
  }
  if (digest.length * 8 !== Number(algorithm.slice(2))) {
    throw azureError(400, 'BadParameter', `Invalid length of 'value': ${digest.length} bytes.`);
  }
  if (elliptic) return ecdsa(jwk, elliptic[1].curve);
  return algorithm.startsWith('RS') ? pkcs1(jwk) : pss(jwk);
}
