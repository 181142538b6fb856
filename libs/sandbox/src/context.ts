import type { ClusterIssuer } from './cluster-issuer.ts';
import type { World } from './directory/model.ts';
import type { TokenSigner } from './entra/token-signer.ts';

export interface Urls {
  authority: string;
  /** The pages that a person sees. */
  signIn: string;
  graph: string;
  arm: string;
  control: string;
  vaults: Record<string, string>;
}

/** How awkward the sandbox is being. Tests may change these while it runs. */
export interface Behaviour {
  /** How long a new object or credential takes to work everywhere. */
  replicationDelayMs: number;
  /** Lists of resources are cut this short, so that paging is always exercised. */
  armPageSize: number;
  armLatencyMs?: number;
}

/** What the sandbox's services share. */
export interface Context {
  world: World;
  urls: Urls;
  behaviour: Behaviour;
  signer: TokenSigner;
  cluster: ClusterIssuer;
}
