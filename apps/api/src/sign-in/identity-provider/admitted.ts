import { type Organization, type Organizations, requireActive } from '../../organizations/index.ts';
import { Problem } from '../../platform/index.ts';

/** Returns the tenant's organization, and throws if the tenant has not been admitted. */
export async function admittedOrganization(
  organizations: Organizations,
  tenant_id: string,
): Promise<Organization> {
  const organization = await organizations.find({ tenant_id });
  if (!organization) {
    throw new Problem(
      403,
      'tenant_not_admitted',
      `The tenant ${tenant_id} has no organization in this Keyturn installation.`,
      {
        fix: 'If you are a guest of an organization, enter its name on the sign-in page. Otherwise ask an installation operator to admit your tenant.',
      },
    );
  }
  requireActive(organization);
  return organization;
}
