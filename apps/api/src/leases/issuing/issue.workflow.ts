import { type Finding, type LeaseEngine, type LeaseStep, newPassword } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { Audit } from '../../audit/index.ts';
import { type Operation, Operations, type Run, type Workflow } from '../../background/index.ts';
import { Encryption } from '../../encryption/index.ts';
import { systemActor, type Transaction } from '../../platform/index.ts';
import { LeaseSteps, planOf } from '../lease-steps.service.ts';
import { Lease, leaseEvent, SEALED_CREDENTIAL } from '../lease.entity.ts';
import { RevokeWorkflow } from '../revoking/revoke.workflow.ts';

interface Issue {
  wait_until_usable: boolean;
}

function stepsOf(kind: LeaseEngine, { wait_until_usable }: Issue): LeaseStep[] {
  const verify: LeaseStep = {
    name: 'verify',
    title: 'Wait until the credential works',
    perform: async (lease) => kind.verify?.(lease),
  };
  return wait_until_usable && kind.verify ? [...kind.issue, verify] : kind.issue;
}

/** Creates a lease's credential. On failure, a revocation removes whatever was created. */
@Injectable()
export class IssueWorkflow implements Workflow<Issue> {
  readonly kind = 'issue lease';

  constructor(
    private readonly operations: Operations,
    private readonly runs: LeaseSteps,
    private readonly revocation: RevokeWorkflow,
    private readonly encryption: Encryption,
    private readonly audit: Audit,
  ) {
    operations.register(this);
  }

  start(tx: Transaction, leaseId: string, kind: LeaseEngine, input: Issue): Promise<Operation> {
    const steps = { ...planOf(stepsOf(kind, input)), activate: 'Start the lease' };
    return this.operations.start(tx, this, { subjectId: leaseId, input, steps });
  }

  async run(run: Run<Issue>): Promise<void> {
    const opened = await this.runs.open(run);
    const { row, kind, lease } = opened;
    lease.password = await run.intend('password', () => newPassword(lease.name));
    await this.runs.perform(run, opened, stepsOf(kind, run.operation.input));

    await run.commit('activate', async (tx) => {
      const credential = JSON.stringify(kind.credential(lease));
      const expires_at = new Date(Math.min(Date.now() + row.ttl * 1000, +row.max_expires_at));
      const sealed_credential = await this.encryption.seal(tx, credential, {
        record: row.id,
        field: SEALED_CREDENTIAL,
      });
      await tx.update(Lease, row, { status: 'active', expires_at, sealed_credential });
      this.audit.record(
        tx,
        systemActor(tx.organizationId),
        leaseEvent('lease.issued', row, { ...lease.facts, expires_at }),
      );
    });
  }

  async failed(tx: Transaction, { subject_id: id }: Operation<Issue>, failure: Finding): Promise<void> {
    const lease = await tx.get(Lease, { id }, 'lease', { forUpdate: true });
    // If the lease is already active, this was a repeated pass and there is nothing to undo.
    if (lease.status !== 'issuing') return;
    await tx.update(Lease, lease, { failure });
    await this.revocation.begin(tx, systemActor(tx.organizationId), lease, 'failed');
  }
}
