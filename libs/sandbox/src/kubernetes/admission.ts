import type { Cluster } from './model.ts';
import { status } from './status.ts';

interface Write {
  resource: string;
  name: string;
  body: unknown;
  isDryRun: boolean;
}

/** Dry runs pass through admission control too. A denial quotes the request, as real ones can. */
export function admit({ admission = [] }: Cluster, { resource, name, body, isDryRun }: Write): void {
  const rule = admission.find((candidate) => candidate.resource === resource);
  if (!rule) return;
  const quoted = JSON.stringify(body);
  switch (rule.behaviour) {
    case 'webhook denies':
      throw status(403, 'Forbidden', `admission webhook "${rule.name}" denied the request: ${quoted}`);
    case 'policy denies':
      throw status(
        422,
        'Invalid',
        `${resource} "${name}" is forbidden: ValidatingAdmissionPolicy '${rule.name}' with binding '${rule.name}' denied request: ${quoted}`,
      );
    case 'webhook is down':
      throw status(
        500,
        'InternalError',
        `Internal error occurred: failed calling webhook "${rule.name}": connection refused`,
      );
    case 'webhook has side effects':
      if (isDryRun)
        throw status(400, 'BadRequest', `admission webhook "${rule.name}" does not support dry run`);
  }
}
