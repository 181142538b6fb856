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

/** Ends the command with its kind's exit code, and is shown without a stack trace. */
export class Failure extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly fix?: string,
  ) {
    super(message);
  }
}
