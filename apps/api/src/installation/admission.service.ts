import { NO_GRANTS } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { Mappings } from '../access/index.ts';
import { Audit } from '../audit/index.ts';
import { Keys } from '../keys/index.ts';
import { Organization, Organizations } from '../organizations/index.ts';
import { Database, Locks, newId, Settings, StartupError, systemActor } from '../platform/index.ts';

@Injectable()
export class Admission {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly locks: Locks,
    private readonly organizations: Organizations,
    private readonly keys: Keys,
    private readonly mappings: Mappings,
    private readonly audit: Audit,
  ) {}

  /** Gives the tenant in ENTRA_TENANT_ID its organization, once. */
  async admitFirstOrganization(): Promise<void> {
    if (!this.settings.entra) return;
    const { tenantId: tenant_id, organization: slug } = this.settings.entra;
    await this.locks.hold('first organization', async () => {
      if (await this.organizations.find({ tenant_id })) return;
      if (await this.organizations.find({ slug })) {
        throw new StartupError(
          'The organization in KEYTURN_ORGANIZATION is bound to a tenant other than ENTRA_TENANT_ID. Correct one of them.',
        );
      }
      await this.admit({ slug, name: slug, tenant_id });
    });
  }

  admit(fields: Pick<Organization, 'slug' | 'name' | 'tenant_id'>): Promise<Organization> {
    const organization: Organization = {
      ...fields,
      id: newId(),
      status: 'active',
      grants: NO_GRANTS,
      created_at: new Date(),
    };
    return this.database.transaction(organization.id, async (tx) => {
      await tx.manager.insert(Organization, organization);
      await this.keys.createFor(tx);
      await this.mappings.createDefaults(tx);
      const target = { type: 'organization', id: organization.id, name: organization.slug };
      this.audit.record(tx, systemActor(organization.id), { action: 'organization.admitted', target });
      return organization;
    });
  }
}
