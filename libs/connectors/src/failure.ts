import type { Code } from '@keyturn/contracts';

/** A problem, and how to fix it. */
export interface Finding {
  code: Code;
  message: string;
  fix?: string;
  /** The form field that the finding concerns. */
  field?: string;
  /** A warning does not fail a test. It reports what the test could not verify, or what will fail later. */
  severity?: 'warning';
}

export const asWarning = (finding: Finding): Finding => ({ ...finding, severity: 'warning' });

export const isWarning = ({ severity }: Finding): boolean => severity === 'warning';

export const WRITE_NOT_PROVED = 'write_not_proved';

/** For a target whose write permission cannot be checked. This warning stops a run that would lock consumers out. */
export const writeNotProved = (message: string, fix?: string): Finding =>
  asWarning({ code: WRITE_NOT_PROVED, message, fix });

export const splitWarnings = (all: Finding[]): { findings: Finding[]; warnings: Finding[] } => ({
  findings: all.filter((finding) => !isWarning(finding)),
  warnings: all.filter(isWarning),
});

/**
 * - `transient`: a retry may succeed. A write that fails this way may or may not have happened.
 * - `refused`: the external system denied the request, and will keep doing so until someone changes something.
 * - `not_found`: the object does not exist.
 * - `rejected`: this credential is definitely invalid. A different credential may work.
 * - `pending`: nothing is wrong, but the work is still in progress.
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

/** Runs a check, and returns a ConnectorError as a finding instead of throwing it. */
export async function findingsOf(check: () => Promise<Finding[] | void>): Promise<Finding[]> {
  try {
    return (await check()) ?? [];
  } catch (error) {
    if (error instanceof ConnectorError) return [error.finding];
    throw error;
  }
}

/** Treats "not found" as success, for calls such as a deletion. */
export async function unlessGone(call: Promise<unknown>): Promise<void> {
  try {
    await call;
  } catch (error) {
    if (!isNotFound(error)) throw error;
  }
}
