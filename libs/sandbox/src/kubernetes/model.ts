import { randomBytes } from 'node:crypto';

interface Stored {
  namespace: string;
  name: string;
  resourceVersion: number;
}

export interface ClusterSecret extends Stored {
  /** In base64. */
  data: Record<string, string>;
  labels?: Record<string, string>;
  immutable?: boolean;
}

export interface Workload extends Stored {
  resource: 'deployments' | 'statefulsets' | 'daemonsets';
  replicas: number;
  generation: number;
  /** The pod template's annotations. Changing them starts a rollout. */
  annotations: Record<string, string>;
  rolloutStartedAt: number;
  paused?: boolean;
  /** Its new pods never become ready. */
  crashing?: boolean;
}

/** An identity with a role in one namespace. */
export interface Subject {
  name: string;
  namespace: string;
  /** The verbs that it has in its namespace, by resource. */
  verbs: Partial<Record<string, string[]>>;
}

export interface ServiceAccount extends Subject {
  /** From a service-account-token Secret, so it does not expire. */
  token: string;
}

/** An admission webhook or a ValidatingAdmissionPolicy that objects to every write to a resource. */
export interface AdmissionRule {
  name: string;
  resource: string;
  behaviour: 'webhook denies' | 'policy denies' | 'webhook is down' | 'webhook has side effects';
}

export interface Cluster {
  /** Entra identities, each named by its object id. */
  entraUsers?: Subject[];
  admission?: AdmissionRule[];
  serviceAccounts: ServiceAccount[];
  secrets: ClusterSecret[];
  workloads: Workload[];
}

export function newWorkload(resource: Workload['resource'], name: string): Workload {
  return {
    resource,
    namespace: 'payments',
    name,
    resourceVersion: 1,
    replicas: 2,
    generation: 1,
    annotations: {},
    rolloutStartedAt: 0,
  };
}

export function createCluster(): Cluster {
  const restart = ['get', 'patch'];
  const verbs = {
    secrets: ['get', 'update'],
    deployments: restart,
    statefulsets: restart,
    daemonsets: restart,
  };
  return {
    serviceAccounts: [
      { name: 'keyturn', namespace: 'payments', token: randomBytes(32).toString('base64url'), verbs },
    ],
    secrets: [
      {
        namespace: 'payments',
        name: 'payments-api',
        resourceVersion: 1,
        data: { REGION: btoa('westeurope') },
      },
    ],
    workloads: [
      newWorkload('deployments', 'payments-api'),
      newWorkload('statefulsets', 'ledger'),
      newWorkload('daemonsets', 'log-agent'),
    ],
  };
}
