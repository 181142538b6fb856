import type { CodeEntries } from './entry.ts';

export const ACCESS_CODES = {
  access_token_invalid: { meaning: 'The Microsoft Entra ID access token failed validation.' },
  already_assigned: { meaning: 'The person or machine identity already has the role in this scope.' },
  application_permission_used: {
    meaning: "The list was read with the sign-in app's permission instead of the person's.",
  },
  confirmation_overdue: { meaning: 'Microsoft Entra ID has not confirmed the account recently enough.' },
  cross_site_request: { meaning: 'A write with a session cookie came from another origin.' },
  delegation_unavailable: {
    meaning: 'A machine identity has no delegated Azure token.',
    traits: ['delegation_unusable'],
  },
  exceeds_own_access: { meaning: 'The caller tried to give or use more access than the caller has.' },
  federated_login_refused: { meaning: 'The OIDC token matches no machine identity, or failed validation.' },
  federation_exists: { meaning: 'A machine identity already has this issuer, audience and subject.' },
  group_search_not_permitted: { meaning: 'Microsoft Graph does not allow the person to search groups.' },
  groups_claim_has_names: { meaning: 'The groups claim contains names, but Keyturn matches object IDs.' },
  groups_claim_missing: { meaning: 'The token has no groups claim, so no group mapping can match.' },
  groups_emitted_as_roles: {
    meaning: 'The sign-in app emits groups as role claims, which hides the app roles.',
  },
  groups_unavailable: {
    meaning: 'The account has too many groups for its token, and Microsoft Graph did not list them.',
  },
  home_organization: { meaning: "The installation operators' organization cannot be suspended or removed." },
  id_token_invalid: { meaning: 'The ID token failed validation.' },
  issuer_keys_unavailable: { meaning: "The OIDC issuer's signing keys cannot be fetched." },
  last_admin: { meaning: 'The change would leave the organization without an admin.' },
  machine_exists: { meaning: 'A machine identity with this name already exists.' },
  mapping_by_display_name: { meaning: 'A mapping names a group by display name, so it never matches.' },
  mapping_exists: { meaning: 'The role mapping already exists.' },
  mapping_from_settings: {
    meaning: 'The mapping comes from KEYTURN_ADMINS and cannot be changed through the API.',
  },
  no_refresh_token: { meaning: 'Keyturn has no refresh token for the person.' },
  no_role: { meaning: 'The person has no role in the organization.' },
  not_a_session: { meaning: 'Only a browser session can sign out.' },
  not_granted: {
    meaning:
      "Installation operators have not granted the organization this use of the server's identity or files.",
    traits: ['identity_not_applicable'],
  },
  not_revocable: { meaning: 'Keyturn cannot revoke a token that Microsoft Entra ID issued.' },
  organization_active: { meaning: 'The organization must be suspended before it is removed.' },
  organization_busy: {
    meaning: 'The organization has leases or operations that must finish before it is removed.',
  },
  organization_exists: { meaning: 'An organization with this slug already exists.' },
  organization_suspended: { meaning: 'The organization is suspended.' },
  permission_denied: { meaning: 'The caller lacks the permission that the route requires.' },
  role_built_in: { meaning: 'Built-in roles cannot be changed or deleted.' },
  role_exists: { meaning: 'A role with this name already exists.' },
  session_required: { meaning: 'The action requires a browser session.' },
  sign_in_disabled: { meaning: 'SSO with Microsoft Entra ID is not configured.' },
  sign_in_required: {
    meaning: 'The person must sign in again before Keyturn can call Azure for them.',
    traits: ['delegation_unusable'],
  },
  sign_in_state_invalid: {
    meaning: 'The sign-in attempt expired, was already used, or started in another browser.',
  },
  tenant_not_admitted: { meaning: 'The tenant has no organization in this installation.' },
  tenant_taken: { meaning: 'The tenant already has an organization.' },
  too_many_tokens: { meaning: 'The person or machine identity has reached the limit of API tokens.' },
  unauthenticated: { meaning: 'The token or session is missing, invalid, expired or revoked.' },
} satisfies CodeEntries;
