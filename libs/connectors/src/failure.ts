import type { Code } from '@keyturn/contracts';

/** What is wrong, in plain words, and how to put it right. */
export interface Finding {
  code: Code;
  message: string;
  fix?: string;
  /** The form field that the finding concerns. */
  field?: string;
  /** A warning does not fail a test. It says what the test could not prove, or what will go wrong later. */
  severity?: 'warning';
}

export const asWarning = (finding: Finding): Finding => ({ ...finding, severity: 'warning' });

export const isWarning = ({ severity }: Finding): boolean => severity === 'warning';

export const WRITE_NOT_PROVED = 'write_not_proved';

/** For a target whose right to write cannot be checked. A rotation that locks consumers out stops at this warning. */
export const writeNotProved = (message: string, fix?: string): Finding =>
  asWarning({ code: WRITE_NOT_PROVED, message, fix });

export const splitWarnings = (all: Finding[]): { findings: Finding[]; warnings: Finding[] } => ({
  findings: all.filter((finding) => !isWarning(finding)),
  warnings: all.filter(isWarning),
});

/**
 * - `transient`: may pass by itself. A write that ends this way may or may not have happened.
 * - `refused`: the outside system said no, and will again until someone changes something.
 * - `not_found`: the object does not exist.
 * - `rejected`: a definite no to one credential. Another credential may do, the same one will not.
 * - `pending`: nothing is wrong, but what was started has not finished.
 */
export type FailureKind = 'transient' | 'refused' | 'not_found' | 'rejected' | 'pending';

/** The only error that leaves a connector. It keeps no cause, since SDK errors hold request bodies. */
export class ConnectorError extends Error {
  override readonly name = 'ConnectorError';

  constructor(
    readonly kind: FailureKind,
    readonly finding: Finding,
    readonly retryAfterMs?: number,
    /** The external system's own error code, where the finding's code is too general to branch on. */
    readonly externalCode?: string,
  ) {
    super(finding.message);
  }
}

export const stillUnderWay = (code: Code, message: string): ConnectorError =>
  new ConnectorError('pending', { code, message });

export const isNotFound = (error: unknown): boolean =>
  error instanceof ConnectorError && error.kind === 'not_found';

/** Runs a check, and gives what it found in place of throwing. */
export async function findingsOf(check: () => Promise<Finding[] | void>): Promise<Finding[]> {
  try {
    return (await check()) ?? [];
  } catch (error) {
    if (error instanceof ConnectorError) return [error.finding];
    throw error;
  }
}

/** For a call, such as a removal, to which an object that does not exist is a success. */
export async function unlessGone(call: Promise<unknown>): Promise<void> {
  try {
    await call;
  } catch (error) {
    if (!isNotFound(error)) throw error;
  }
}
