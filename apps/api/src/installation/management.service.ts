import type {
  newOrganization,
  organization,
  organizationChanges,
  Received,
  Returned,
} from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Identities } from '../access/index.ts';
import { Audit, type AuditEntry, organizationTarget } from '../audit/index.ts';
import { type Organization, Organizations } from '../organizations/index.ts';
import { type Caller, Database, Problem } from '../platform/index.ts';
import { EntraApp } from '../sign-in/index.ts';
import { TenantAdmission } from './tenant-admission.service.ts';

export type OrganizationView = Returned<typeof organization>;

const isHome = (): Problem =>
  Problem.conflict(
    'home_organization',
    "The installation operators' own organization cannot be suspended or removed.",
  );

/** Lets installation operators admit, change and remove organizations, without access to their data. */
@Injectable()
export class OrganizationManagement {
  constructor(
    private readonly database: Database,
    private readonly organizations: Organizations,
    private readonly admission: TenantAdmission,
    private readonly identities: Identities,
    private readonly app: EntraApp,
    private readonly audit: Audit,
  ) {}

  async list(operator: Caller): Promise<OrganizationView[]> {
    return Promise.all((await this.organizations.all()).map((row) => this.#view(operator, row)));
  }

  async admit(operator: Caller, request: Received<typeof newOrganization>): Promise<OrganizationView> {
    const tenant_id = await this.app.tenantIdOf(request.tenant_id);
    const admitted = await this.admission.admit({ ...request, tenant_id }, operator);
    const details = { tenant_id };
    await this.audit.recordAlone(operator, {
      action: 'organization.admitted',
      target: organizationTarget(admitted),
      details,
    });
    return this.#view(operator, admitted);
  }

  /** The event is recorded in both the organization's audit log and the installation operators'. */
  async update(
    operator: Caller,
    slug: string,
    changes: Received<typeof organizationChanges>,
  ): Promise<OrganizationView> {
    const found = await this.#get(slug);
    const home = found.id === operator.organizationId;
    if (home && changes.status === 'suspended') throw isHome();

    const entry: AuditEntry = {
      action: 'organization.updated',
      target: organizationTarget(found),
      details: changes,
    };
    const updated = await this.database.transaction(found.id, async (tx) => {
      const changed = await this.organizations.update(tx, changes);
      this.audit.record(tx, { ...operator, organizationId: found.id }, entry);
      this.identities.forgetAfter(tx);
      return changed;
    });
    if (!home) await this.audit.recordAlone(operator, entry);
    return this.#view(operator, updated);
  }

  async remove(operator: Caller, slug: string): Promise<void> {
    const found = await this.#get(slug);
    if (found.id === operator.organizationId) throw isHome();
    if (found.status !== 'suspended')
      throw Problem.conflict(
        'organization_active',
        `${slug} is active.`,
        'Suspend it first. Removal cannot be undone.',
      );

    // The organization's audit log is deleted with it, so the event goes to the installation operators' log in the same
    // transaction.
    await this.database.transaction(operator, async (tx) => {
      await tx.visit(found.id, (inside) => this.organizations.delete(inside));
      const details = { tenant_id: found.tenant_id };
      this.audit.record(tx, operator, {
        action: 'organization.removed',
        target: organizationTarget(found),
        details,
      });
    });
  }

  async #get(slug: string): Promise<Organization> {
    const found = await this.organizations.find({ slug });
    if (!found) throw Problem.notFound('organization');
    return found;
  }

  async #view(operator: Caller, row: Organization): Promise<OrganizationView> {
    return {
      ...row,
      grants: row.grants as OrganizationView['grants'],
      home: row.id === operator.organizationId,
      admin_consent_url: await this.app.adminConsentUrl(row.tenant_id),
    };
  }
}
