import { NO_MANAGED_IDENTITY } from '@keyturn/connectors';
import type { doctorReport, managedIdentityReport, Returned } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Audit, type AuditEntry, organizationTarget } from '../audit/index.ts';
import { type Caller, Database, Settings } from '../platform/index.ts';
import type { Check } from './check.ts';
import { InstallationChecks } from './installation-checks.service.ts';
import { ConnectionChecks } from './connection-checks.service.ts';
import { SignInCheck } from './sign-in-check.service.ts';

type Report = Returned<typeof doctorReport>;

function entryFor(
  { identity: { organization } }: Caller,
  action: AuditEntry['action'],
  checks: Check[],
): AuditEntry {
  const failed = checks.filter(({ status }) => status === 'failed');
  return {
    action,
    target: organizationTarget(organization),
    outcome: failed.length > 0 ? 'failure' : 'success',
    details: { findings: failed.flatMap(({ findings }) => findings.map(({ code }) => code)) },
  };
}

/** Finds what is wrong with Keyturn's Azure identities. It changes nothing in Azure. */
@Injectable()
export class Doctor {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly signIn: SignInCheck,
    private readonly installation: InstallationChecks,
    private readonly connections: ConnectionChecks,
    private readonly audit: Audit,
  ) {}

  async examine(caller: Caller): Promise<Report> {
    // Runs first, because it refreshes the caller's tokens, which the other checks use.
    const signIn = await this.signIn.run(caller);
    const others = await Promise.all([this.installation.run(caller), this.connections.asConfigured(caller)]);
    const report = { checked_at: new Date(), checks: [signIn, ...others.flat()] };
    await this.database.transaction(caller, async (tx) => {
      await tx.query(
        `INSERT INTO doctor_reports (id, created_at, checks) VALUES (current_organization(), $1, $2)
         ON CONFLICT (organization_id, id) DO UPDATE SET created_at = $1, checks = $2`,
        [report.checked_at, JSON.stringify(report.checks)],
      );
      this.audit.record(tx, caller, entryFor(caller, 'doctor.ran', report.checks));
    });
    return report;
  }

  async lastReport(caller: Caller): Promise<Report> {
    const [report] = await this.database.transaction(caller, (tx) =>
      tx.query<Report>('SELECT created_at AS checked_at, checks FROM doctor_reports'),
    );
    return report ?? { checked_at: null, checks: [] };
  }

  async examineManagedIdentity(caller: Caller): Promise<Returned<typeof managedIdentityReport>> {
    const { managedIdentity } = this.settings;
    const integrations = await this.connections.withManagedIdentity(caller);
    await this.audit.recordAlone(caller, entryFor(caller, 'managed_identity.checked', integrations));
    return {
      managed_identity_client_id: managedIdentity?.clientId ?? null,
      integrations,
      findings: managedIdentity ? [] : [NO_MANAGED_IDENTITY],
    };
  }
}
