import type { OutboundGuard } from './outbound-guard.ts';

/** How the server reaches what is not part of its Azure cloud. */
export interface Network {
  /** Every address that a user typed goes through it. */
  guard: OutboundGuard;
  /** Absent in a custom cloud that names none. */
  devOpsUrl: string | undefined;
  /** The Kubernetes cluster that the server runs in, and the folder with its service account's files. */
  ownCluster: { url: string; directory: string } | undefined;
}
