import type { Workload } from './model.ts';

/** The status that a workload's controller would report. The old pods stay ready while new ones start. */
function statusOf(workload: Workload, rolloutMs: number): object {
  const { resource, replicas, generation, crashing, paused } = workload;
  const elapsed = Date.now() - workload.rolloutStartedAt;
  // At first the controller has not observed the change, so the status still looks complete.
  const noticed = elapsed >= rolloutMs / 3;
  const isRolling = noticed && (elapsed < rolloutMs || crashing || paused);
  const observedGeneration = noticed ? generation : generation - 1;
  const updated = isRolling ? 1 : replicas;

  switch (resource) {
    case 'daemonsets':
      return {
        observedGeneration,
        desiredNumberScheduled: replicas,
        updatedNumberScheduled: updated,
        numberAvailable: replicas,
      };
    case 'statefulsets':
      return { observedGeneration, replicas, readyReplicas: replicas, updatedReplicas: updated };
    case 'deployments': {
      const reason = crashing && elapsed >= rolloutMs ? 'ProgressDeadlineExceeded' : 'ReplicaSetUpdated';
      return {
        observedGeneration,
        replicas: replicas + (isRolling ? 1 : 0),
        updatedReplicas: updated,
        availableReplicas: replicas,
        conditions: [{ type: 'Progressing', reason }],
      };
    }
  }
}

export function showWorkload(workload: Workload, rolloutMs: number): object {
  const { resource, name, namespace, generation, resourceVersion, replicas, paused, annotations } = workload;
  return {
    apiVersion: 'apps/v1',
    metadata: { name, namespace, generation, resourceVersion: String(resourceVersion) },
    spec: { ...(resource !== 'daemonsets' && { replicas }), paused, template: { metadata: { annotations } } },
    status: statusOf(workload, rolloutMs),
  };
}
