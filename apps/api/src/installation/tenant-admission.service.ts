import { NO_GRANTS } from '@keyturn/connectors';
import type { newOrganization, Received } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { RoleMappings } from '../access/index.ts';
import { Audit, organizationTarget } from '../audit/index.ts';
import { Encryption } from '../encryption/index.ts';
import { type Organization, Organizations } from '../organizations/index.ts';
import {
  type Actor,
  Database,
  Locks,
  newId,
  Problem,
  Settings,
  StartupError,
  systemActor,
  unlessViolating,
} from '../platform/index.ts';

@Injectable()
export class TenantAdmission {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly locks: Locks,
    private readonly organizations: Organizations,
    private readonly encryption: Encryption,
    private readonly mappings: RoleMappings,
    private readonly audit: Audit,
  ) {}

  /** Creates the organization for ENTRA_TENANT_ID, with the admins in KEYTURN_ADMINS. */
  async admitFirstOrganization(): Promise<void> {
    if (!this.settings.entra) return;
    const { tenantId: tenant_id, organization: slug } = this.settings.entra;
    await this.locks.hold('first organization', async () => {
      const existing = await this.organizations.find({ tenant_id });
      if (!existing && (await this.organizations.find({ slug }))) {
        throw new StartupError(
          'The organization in KEYTURN_ORGANIZATION is bound to a tenant other than ENTRA_TENANT_ID. Correct one of them.',
        );
      }
      const { id } = existing ?? (await this.admit({ slug, tenant_id, first_admins: [] }));
      await this.database.transaction(id, (tx) =>
        this.mappings.followSetting(tx, this.settings.access.admins),
      );
    });
  }

  admit(request: Received<typeof newOrganization>, operator?: Actor): Promise<Organization> {
    const { slug, name = slug, tenant_id, first_admins } = request;
    const id = newId();
    const organization: Organization = {
      id,
      slug,
      name,
      tenant_id,
      status: 'active',
      grants: NO_GRANTS,
      created_at: new Date(),
    };
    const taken = {
      organizations_slug: Problem.conflict(
        'organization_exists',
        `There is already an organization called ${slug}.`,
      ),
      organizations_tenant: Problem.conflict(
        'tenant_taken',
        `The tenant ${tenant_id} already has an organization.`,
      ),
    };
    return this.database.transaction(id, async (tx) => {
      await unlessViolating(taken, this.organizations.insert(tx, organization));
      await this.encryption.createFor(tx);
      await this.mappings.createFirst(tx, first_admins);
      this.audit.record(tx, operator ? { ...operator, organizationId: id } : systemActor(id), {
        action: 'organization.admitted',
        target: organizationTarget({ id, slug }),
        details: { tenant_id, first_admins },
      });
      return organization;
    });
  }
}
