import { ConnectorError, type Finding } from '@keyturn/connectors';
import { Problem } from '../platform/index.ts';

/** With the delays below, about five minutes of trying. */
const MAX_ATTEMPTS = 10;
const FIRST_DELAY_MS = 500;
const MAX_DELAY_MS = 15 * 60_000;

export interface Setback {
  finding: Finding;
  /** Whether trying again could help without anyone changing anything. */
  transient: boolean;
  retryAfterMs?: number;
}

/** Nothing for an error that is Keyturn's own fault. */
export function setbackOf(error: unknown): Setback | undefined {
  if (error instanceof ConnectorError) {
    return {
      finding: error.finding,
      transient: error.kind === 'transient',
      retryAfterMs: error.retryAfterMs,
    };
  }
  if (error instanceof Problem) {
    return { finding: { code: error.code, message: error.message, fix: error.extras.fix }, transient: false };
  }
  return undefined;
}

export const UNEXPECTED: Setback = {
  finding: { code: 'internal_error', message: "Keyturn met an error of its own. The server's log has it." },
  transient: true,
};

export const isHopeless = ({ transient }: Setback, attempts: number): boolean =>
  !transient || attempts >= MAX_ATTEMPTS;

export function retryDelayMs({ retryAfterMs = 0 }: Setback, attempts: number): number {
  const doubling = Math.min(FIRST_DELAY_MS * 2 ** (attempts - 1), MAX_DELAY_MS);
  return Math.max(retryAfterMs, doubling * (0.75 + Math.random() / 2));
}
