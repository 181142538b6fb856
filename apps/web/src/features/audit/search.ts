export const OUTCOMES = ['success', 'failure', 'denied'] as const;

export interface AuditSearch {
  action?: string;
  outcome?: (typeof OUTCOMES)[number];
  actor?: string;
  target?: string;
  request_id?: string;
  /** Days in the viewer's time zone, both included. */
  from?: string;
  to?: string;
}
