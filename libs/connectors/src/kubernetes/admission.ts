import { ConnectorError } from '../failure.ts';
import { sh } from '../shell.ts';

export const DRY_RUN_UNSUPPORTED = 'kubernetes_dry_run_unsupported';

const WEBHOOK = /^admission webhook "([\w.-]{1,253})" (denied the request|does not support dry run)/;
const POLICY =
  /^[\w.]+ "[\w.-]+" is (?:forbidden|invalid): (?:: )?ValidatingAdmissionPolicy '([\w.-]{1,253})'/;
const WEBHOOK_DOWN = /^Internal error occurred: failed calling webhook "([\w.-]{1,253})"/;

/**
 * Admission control chooses its own status code, so it is recognized by how its message starts. The rest of the message
 * can quote the Secret, and is never passed on.
 */
export function admissionRefusal(message: string): ConnectorError | undefined {
  const [, unreachable] = WEBHOOK_DOWN.exec(message) ?? [];
  if (unreachable) {
    return new ConnectorError('transient', {
      code: 'kubernetes_admission_unavailable',
      message: `The cluster could not reach its admission webhook ${unreachable}.`,
      fix: "Check that the webhook's pods are running.",
    });
  }
  const [, webhook, verdict] = WEBHOOK.exec(message) ?? [];
  if (verdict === 'does not support dry run') {
    return new ConnectorError('refused', {
      code: DRY_RUN_UNSUPPORTED,
      message: `The admission webhook ${webhook} does not support dry runs, so Keyturn cannot tell whether it allows the change.`,
    });
  }
  const [, policy] = POLICY.exec(message) ?? [];
  if (!webhook && !policy) return undefined;
  const command = policy
    ? sh`kubectl describe validatingadmissionpolicy ${policy}`
    : 'kubectl get validatingwebhookconfigurations,mutatingwebhookconfigurations';
  return new ConnectorError('refused', {
    code: 'kubernetes_admission_denied',
    message: `The admission ${policy ? 'policy' : 'webhook'} ${policy ?? webhook} denied the change. Its reason is not shown, because it can quote the secret.`,
    fix: `More RBAC permissions do not help. Make the object meet the policy, or exempt it. To find the policy: ${command}`,
  });
}
