import { generateKeyPairSync } from 'node:crypto';
import { IDS } from '@keyturn/sandbox';
import { SignJWT, UnsecuredJWT } from 'jose';

const now = () => Math.floor(Date.now() / 1000);
const timed = (claims) => ({ iat: now(), exp: now() + 3600, ...claims });
const strangersKey = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey;

/** Ways to spoil a token, each as [what is wrong, (claims, Entra's own signing, its public key) => token, the reason given]. */
export const FORGERIES = [
  ['another audience', (claims, sign) => sign({ ...claims, aud: IDS.managedIdentityClient }), /audience/],
  [
    'another issuer',
    (claims, sign) => sign({ ...claims, iss: `https://issuer.example/${claims.tid}/v2.0` }),
    /"iss"/,
  ],
  ["another tenant's id", (claims, sign) => sign({ ...claims, tid: IDS.fabrikam }), /"iss"/],
  ['an expiry in the past', (claims, sign) => sign({ ...claims, exp: now() - 120 }), /"exp"/],
  ['a start in the future', (claims, sign) => sign({ ...claims, nbf: now() + 600 }), /"nbf"/],
  [
    "a stranger's key",
    (claims, _sign, { kid }) =>
      new SignJWT(timed(claims)).setProtectedHeader({ alg: 'RS256', kid }).sign(strangersKey),
    /signature/,
  ],
  ['alg none', (claims) => new UnsecuredJWT(timed(claims)).encode(), /"alg"/],
  [
    'HS256 keyed with the public key',
    (claims, _sign, { kid, n }) =>
      new SignJWT(timed(claims)).setProtectedHeader({ alg: 'HS256', kid }).sign(Buffer.from(n)),
    /"alg"/,
  ],
];
