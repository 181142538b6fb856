export const EXIT_CODES = {
  failed: 1,
  usage: 2,
  unauthenticated: 3,
  forbidden: 4,
  not_found: 5,
  conflict: 6,
  unavailable: 7,
  not_executable: 126,
  no_such_program: 127,
} as const;

export type FailureKind = keyof typeof EXIT_CODES;

/** An expected error. The CLI prints it without a stack trace and exits with the code for its kind. */
export class Failure extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly fix?: string,
  ) {
    super(message);
  }
}

const KINDS: Partial<Record<number, FailureKind>> = {
  400: 'usage',
  401: 'unauthenticated',
  403: 'forbidden',
  404: 'not_found',
  409: 'conflict',
  413: 'usage',
  422: 'usage',
  429: 'unavailable',
};

export const kindOfStatus = (status: number): FailureKind =>
  KINDS[status] ?? (status > 500 ? 'unavailable' : 'failed');
