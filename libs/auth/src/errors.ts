export type AuthErrorKind = 'usage' | 'unauthenticated' | 'unavailable' | 'failed';

/** A failure that the person can act on. Neither its message nor its fix ever holds a credential. */
export class AuthError extends Error {
  constructor(
    readonly kind: AuthErrorKind,
    message: string,
    readonly fix?: string,
  ) {
    super(message);
  }
}

/** There is no sign-in, or it has ended. */
export class SignInNeeded extends AuthError {
  constructor(message: string, fix: string) {
    super('unauthenticated', message, fix);
  }
}

/** The credential store cannot be read or written. */
export class StoreError extends AuthError {
  constructor(message: string, fix: string) {
    super('failed', message, fix);
  }
}

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;
