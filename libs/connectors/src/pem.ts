export interface PemBlock {
  /** Such as `CERTIFICATE` or `ENCRYPTED PRIVATE KEY`. */
  label: string;
  /** The block as OpenSSL would write it. */
  pem: string;
}

/** A body ends at the next five hyphens, or each BEGIN without an END would search the rest of the file. */
const BLOCK = /-----BEGIN ([A-Z0-9 ]{1,40})-----([^-]*(?:-(?!----)[^-]*)*)-----END \1-----/g;
const LEGACY_ENCRYPTION = /Proc-Type: 4,ENCRYPTED\s+DEK-Info: \S+/;

/** PEM is ASCII, so dropping NULs reads UTF-16 of either byte order, and a byte-order mark falls outside the blocks. */
export const asciiOf = (file: Buffer | string): string => file.toString('latin1').replaceAll('\0', '');

export function pemOf(label: string, base64: string, headers = ''): string {
  return `-----BEGIN ${label}-----\n${headers}${base64.replace(/.{1,64}/g, '$&\n')}-----END ${label}-----\n`;
}

/** The blocks of a PEM file, however it was saved or pasted: any line ends, indented, or with `\n` spelled out. */
export function readPem(file: Buffer | string): PemBlock[] {
  const text = asciiOf(file).replace(/\\[rn]/g, '\n');
  return [...text.matchAll(BLOCK)].map(([, label = '', body = '']) => {
    const headers = LEGACY_ENCRYPTION.exec(body)?.[0].replace(/\s+DEK/, '\nDEK');
    const base64 = body.replace(LEGACY_ENCRYPTION, '').replace(/[^A-Za-z0-9+/=]/g, '');
    return { label, pem: pemOf(label, base64, headers && `${headers}\n\n`) };
  });
}

/** A file that came as a JSON string: PEM as it is, anything else in base64. */
export const fileOf = (upload: string): Buffer =>
  Buffer.from(upload, upload.includes('-----BEGIN') ? 'utf8' : 'base64');
