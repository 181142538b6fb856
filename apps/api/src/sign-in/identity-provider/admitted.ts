import { type Organization, type Organizations, requireActive } from '../../organizations/index.ts';
import { Problem } from '../../platform/index.ts';

/** The organization that people of a tenant belong to. Any other tenant is refused. */
export async function admittedOrganization(
  organizations: Organizations,
  tenant_id: string,
): Promise<Organization> {
  const organization = await organizations.find({ tenant_id });
  if (!organization) {
    throw new Problem(403, 'tenant_not_admitted', `The tenant ${tenant_id} has no organization here.`, {
      fix: "If you are a guest of an organization, name it on the sign-in page. Otherwise ask one of the installation's operators to admit your tenant.",
    });
  }
  requireActive(organization);
  return organization;
}
