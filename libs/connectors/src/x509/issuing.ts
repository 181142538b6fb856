import { createPublicKey, generateKeyPair, hash, randomBytes, sign as signLocally } from 'node:crypto';
import { isIP, isIPv6 } from 'node:net';
import { promisify } from 'node:util';
import * as x509 from '@peculiar/x509';
import type { KeyKind } from '../key-vault/signing-keys.ts';

export const CLOCK_SKEW_MS = 5 * 60_000;

/** A private key that is stored elsewhere, such as in Key Vault. */
export interface Signer {
  kind: KeyKind;
  sign(algorithm: string, digest: Buffer): Promise<Buffer>;
}

export interface Leaf {
  commonName: string;
  /** DNS names and IP addresses. */
  names: string[];
  usages: ('server' | 'client')[];
  /** PEM. */
  publicKey: string;
  notAfter: Date;
  /** The URL of the CA's certificate revocation list (CRL). */
  crlUrl: string;
}

/** Built from its parts, so that no comma or equals sign in the text can add a second attribute. */
const nameOf = (commonName: string): x509.Name => new x509.Name([{ CN: [{ utf8String: commonName }] }]);

/** The library reads `::ffff:10.0.0.1` as `::ffff:10`, so an IPv6 address is first written in hexadecimal only. */
function alternativeNameOf(name: string): x509.JsonGeneralName {
  const value = isIPv6(name) ? new URL(`http://[${name}]`).hostname.slice(1, -1) : name;
  return { type: isIP(name) ? 'ip' : 'dns', value };
}

export function schemeOf(kind: KeyKind): {
  jose: string;
  digest: string;
  algorithm: { name: string; hash: string; namedCurve?: string };
} {
  const bits = kind === 'EC-P384' ? 384 : 256;
  const digest = `sha${bits}`;
  return kind.startsWith('RSA')
    ? { jose: 'RS256', digest, algorithm: { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' } }
    : {
        jose: `ES${bits}`,
        digest,
        algorithm: { name: 'ECDSA', namedCurve: `P-${bits}`, hash: `SHA-${bits}` },
      };
}

type Contents = Pick<
  x509.X509CertificateCreateWithKeyParams,
  'subject' | 'issuer' | 'notAfter' | 'extensions' | 'publicKey'
>;

/** The library signs through WebCrypto, so it gets a stand-in that calls `signature`. It converts r and s to DER itself. */
async function signBytes(
  kind: KeyKind,
  signature: (bytes: Buffer) => Promise<Buffer>,
  contents: Contents,
): Promise<string> {
  const { algorithm } = schemeOf(kind);
  const sign = (_algorithm: unknown, _key: unknown, data: ArrayBuffer): Promise<Buffer> =>
    signature(Buffer.from(data));
  const parameters = {
    ...contents,
    serialNumber: `40${randomBytes(16).toString('hex')}`,
    notBefore: new Date(Date.now() - CLOCK_SKEW_MS),
    signingKey: { algorithm },
  };
  const certificate = await x509.X509CertificateGenerator.create(
    parameters as never,
    { subtle: { sign } } as never,
  );
  return `${certificate.toString('pem')}\n`;
}

function signWith(signer: Signer, contents: Contents): Promise<string> {
  const { jose, digest } = schemeOf(signer.kind);
  return signBytes(signer.kind, (bytes) => signer.sign(jose, hash(digest, bytes, 'buffer')), contents);
}

/** A root CA that can issue leaf certificates, but no intermediate CAs. */
export async function createRoot(
  signer: Signer,
  commonName: string,
  publicKeyPem: string,
  notAfter: Date,
): Promise<string> {
  const publicKey = new x509.PublicKey(publicKeyPem);
  const extensions = [
    new x509.BasicConstraintsExtension(true, 0, true),
    new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyCertSign | x509.KeyUsageFlags.cRLSign, true),
    await x509.SubjectKeyIdentifierExtension.create(publicKey),
  ];
  return signWith(signer, {
    subject: nameOf(commonName),
    issuer: nameOf(commonName),
    publicKey,
    notAfter,
    extensions,
  });
}

export async function createLeaf(
  signer: Signer,
  rootPem: string,
  { commonName, names, usages, notAfter, crlUrl, ...leaf }: Leaf,
): Promise<string> {
  const root = new x509.X509Certificate(rootPem);
  const publicKey = new x509.PublicKey(leaf.publicKey);
  const { digitalSignature, keyEncipherment } = x509.KeyUsageFlags;
  const isRsa = createPublicKey(leaf.publicKey).asymmetricKeyType === 'rsa';
  const extensions = [
    new x509.BasicConstraintsExtension(false, undefined, true),
    new x509.KeyUsagesExtension(isRsa ? digitalSignature | keyEncipherment : digitalSignature, true),
    new x509.ExtendedKeyUsageExtension(usages.map((usage) => x509.ExtendedKeyUsage[`${usage}Auth`])),
    await x509.SubjectKeyIdentifierExtension.create(publicKey),
    await x509.AuthorityKeyIdentifierExtension.create(root.publicKey),
    new x509.CRLDistributionPointsExtension([crlUrl]),
    ...(names.length > 0 ? [new x509.SubjectAlternativeNameExtension(names.map(alternativeNameOf))] : []),
  ];
  return signWith(signer, {
    subject: nameOf(commonName),
    issuer: root.subjectName,
    publicKey,
    notAfter,
    extensions,
  });
}

/** A new RSA key and then its certificate, as PEM: the form that the Azure SDKs and CLI read. */
export async function createSelfSigned(commonName: string, notAfter: Date): Promise<string> {
  const { publicKey, privateKey } = await generateKeys('RSA-2048');
  const certificate = await signBytes(
    'RSA-2048',
    (bytes) => Promise.resolve(signLocally('sha256', bytes, privateKey)),
    {
      subject: nameOf(commonName),
      issuer: nameOf(commonName),
      publicKey: new x509.PublicKey(publicKey),
      notAfter,
      extensions: [new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true)],
    },
  );
  return privateKey + certificate;
}

/** Both as PEM. */
export async function generateKeys(kind: KeyKind): Promise<{ publicKey: string; privateKey: string }> {
  const { publicKey, privateKey } = kind.startsWith('RSA')
    ? await promisify(generateKeyPair)('rsa', { modulusLength: Number(kind.slice(-4)) })
    : await promisify(generateKeyPair)('ec', { namedCurve: `P-${kind.slice(-3)}` });
  return {
    publicKey: publicKey.export({ type: 'spki', format: 'pem' }).toString(),
    privateKey: privateKey.export({ type: 'pkcs8', format: 'pem' }).toString(),
  };
}
