import type { DaemonSet, Deployment, StatefulSet } from 'kubernetes-types/apps/v1.js';
import { z } from 'zod';
import type { Activation } from '../connector.ts';
import { ConnectorError, type Finding, stillUnderWay } from '../failure.ts';
import { field } from '../fields.ts';
import { sh } from '../shell.ts';
import { Namespace, type Resource } from './namespace.ts';
import type { ClusterSettings } from './settings.ts';

const workloadName = z
  .string()
  .regex(
    /^(deployment|statefulset|daemonset)\/[a-z0-9][a-z0-9.-]{0,252}$/,
    'Expected deployment/NAME, statefulset/NAME or daemonset/NAME.',
  );

export const restartField = {
  restart: field(z.array(workloadName).max(20).default([]), {
    title: 'Workloads to restart',
    description: 'Such as deployment/api, statefulset/db or daemonset/agent. Keyturn waits for each rollout.',
  }),
};

type Options = z.output<z.ZodObject<typeof restartField>>;

/** A Deployment, StatefulSet or DaemonSet. Fields of the other kinds are absent. */
interface Workload {
  metadata?: Deployment['metadata'];
  spec?: Pick<NonNullable<Deployment['spec']>, 'replicas' | 'paused'> &
    Pick<NonNullable<StatefulSet['spec']>, 'updateStrategy'>;
  status?: Partial<Deployment['status'] & StatefulSet['status'] & DaemonSet['status']>;
}

function locate(workload: string): [Resource, string] {
  const [kind, name = ''] = workload.split('/');
  return [`${kind}s` as Resource, name];
}

/** The conditions that `kubectl rollout status` waits for. */
function isRolledOut(resource: Resource, { metadata, spec, status = {} }: Workload): boolean {
  if ((status.observedGeneration ?? 0) < (metadata?.generation ?? 0)) return false;
  const { replicas = 0, updatedReplicas = 0, availableReplicas = 0, readyReplicas = 0 } = status;
  const wanted = spec?.replicas ?? 1;
  if (resource === 'deployments')
    return updatedReplicas >= Math.max(wanted, replicas) && availableReplicas >= updatedReplicas;
  if (resource === 'statefulsets') return updatedReplicas >= wanted && readyReplicas >= wanted;
  const { desiredNumberScheduled = 0, updatedNumberScheduled = 0, numberAvailable = 0 } = status;
  return Math.min(updatedNumberScheduled, numberAvailable) >= desiredNumberScheduled;
}

async function readRestartable(namespace: Namespace, workload: string): Promise<Workload> {
  const found = await namespace.call<Workload>('get', ...locate(workload));
  if (found.spec?.paused) {
    const fix = sh`kubectl rollout resume ${workload} --namespace ${namespace.name}`;
    throw new ConnectorError('refused', {
      code: 'workload_paused',
      message: `${workload} is paused, so it cannot be restarted.`,
      fix,
    });
  }
  const { type, rollingUpdate } = found.spec?.updateStrategy ?? {};
  if (type === 'OnDelete' || rollingUpdate?.partition) {
    throw new ConnectorError('refused', {
      code: 'workload_not_rolling',
      message: `${workload} has an update strategy that does not replace all of its pods on a restart.`,
      fix: 'Give it the update strategy RollingUpdate, with no partition.',
    });
  }
  return found;
}

/** Setting the same timestamp again changes nothing, so a retry does not start a second rollout. */
const restartPatch = (at: string): object => ({
  spec: { template: { metadata: { annotations: { 'kubectl.kubernetes.io/restartedAt': at } } } },
});

export async function inspectWorkloads(namespace: Namespace, workloads: string[]): Promise<Finding[]> {
  const warnings: Finding[] = [];
  for (const workload of workloads) {
    await readRestartable(namespace, workload);
    warnings.push(
      ...(await namespace.rehearse('patch', ...locate(workload), restartPatch(new Date().toISOString()))),
    );
  }
  return warnings;
}

export const restart: Activation<ClusterSettings, Options> = {
  title: (options) => (options.restart.length > 0 ? `Restart ${options.restart.join(', ')}` : undefined),

  async start(binding, at) {
    const namespace = new Namespace(binding);
    for (const workload of binding.options.restart) {
      await readRestartable(namespace, workload);
      await namespace.call('patch', ...locate(workload), restartPatch(at));
    }
    return at;
  },

  async confirm(binding) {
    const namespace = new Namespace(binding);
    for (const workload of binding.options.restart) {
      const found = await readRestartable(namespace, workload);
      if (isRolledOut(locate(workload)[0], found)) continue;
      const isCurrent = found.status?.observedGeneration === found.metadata?.generation;
      if (
        isCurrent &&
        found.status?.conditions?.some(({ reason }) => reason === 'ProgressDeadlineExceeded')
      ) {
        const fix = `See why its new pods are not ready, then retry: ${sh`kubectl describe ${workload} --namespace ${namespace.name}`}`;
        throw new ConnectorError('refused', {
          code: 'rollout_failed',
          message: `The rollout of ${workload} exceeded its progress deadline.`,
          fix,
        });
      }
      throw stillUnderWay('rollout_running', `The rollout of ${workload} has not finished.`);
    }
  },
};
