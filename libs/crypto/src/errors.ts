export type CryptoErrorCode = 'unknown_format' | 'unknown_key_version' | 'authentication_failed';

export class CryptoError extends Error {
  override readonly name = 'CryptoError';

  constructor(
    readonly code: CryptoErrorCode,
    message: string,
  ) {
    super(message);
  }
}
