import type { Code } from '@keyturn/contracts';
import type { Finding } from '../failure.ts';
import { guid } from '../fields.ts';
import { consentCommand } from '../graph/permissions.ts';
import { sh } from '../shell.ts';
import type { ClientCertificate } from './certificate.ts';
import { peekAt } from './token-claims.ts';

/** The client and credential of a token request. Findings never quote the secret or the assertion. */
export interface EntraClient {
  tenantId: string;
  clientId: string;
  secret?: string;
  certificate?: ClientCertificate;
  assertion?: string;
  redirectUri?: string;
}

export type Explanation = (client: EntraClient) => Finding;

const newSecret = ({ clientId }: EntraClient): string =>
  sh`az ad app credential reset --append --id ${clientId}`;

const uploadCertificate = ({ clientId }: EntraClient): string =>
  sh`az ad app credential reset --append --id ${clientId} --cert @cert.pem`;

const wrongSecret: Explanation = (client) =>
  guid().safeParse(client.secret).success
    ? {
        code: 'client_secret_is_id',
        message: `The client secret for ${client.clientId} is a GUID, so it is the secret's id and not its value.`,
        fix: `The portal shows the value only once. Create a new secret, and enter its value in Keyturn: ${newSecret(client)}`,
        field: 'client_secret',
      }
    : {
        code: 'client_secret_invalid',
        message: `Microsoft Entra ID does not accept this client secret for the application ${client.clientId}. A new secret can take a minute to work.`,
        fix: `Enter the secret's value, not its id. To create a new secret: ${newSecret(client)}`,
        field: 'client_secret',
      };

const wrongCertificate: Explanation = (client) =>
  client.certificate && client.certificate.expiresAt < new Date()
    ? {
        code: 'certificate_expired',
        message: `The certificate of the application ${client.clientId} expired on ${client.certificate.expiresAt.toISOString().slice(0, 10)}.`,
        fix: `Create a new certificate, enter it in Keyturn, and register it: ${uploadCertificate(client)}`,
        field: 'certificate',
      }
    : {
        code: 'certificate_not_registered',
        message: `The application ${client.clientId} does not have the certificate ${client.certificate?.thumbprint ?? 'that Keyturn holds'}. A new one can take a minute to work.`,
        fix: `Register the certificate on the application: ${uploadCertificate(client)}`,
        field: 'certificate',
      };

/** The command that makes a managed identity trust the token that was presented. */
export function federateCommand(
  assertion: string | undefined,
  name = 'IDENTITY_NAME',
  group = 'RESOURCE_GROUP',
): string {
  const { iss = 'ISSUER', sub = 'SUBJECT' } = peekAt(assertion) ?? {};
  return sh`az identity federated-credential create --name keyturn-server --identity-name ${name} --resource-group ${group} --issuer ${iss} --subject ${sub} --audiences api://AzureADTokenExchange`;
}

const federation =
  (code: Code, lacks: (subject?: string, issuer?: string) => string): Explanation =>
  ({ clientId, assertion }) => ({
    code,
    message: `The identity ${clientId} has no federated credential ${lacks(peekAt(assertion)?.sub, peekAt(assertion)?.iss)}.`,
    fix: federateCommand(assertion),
  });

export const redirectFinding =
  (code: Code, problem: string): Explanation =>
  ({ clientId, redirectUri = 'REDIRECT_URI' }) => ({
    code,
    message: `The application ${clientId} ${problem}. Keyturn uses ${redirectUri}, and the path's letter case counts.`,
    fix: `In the portal, add it under App registrations > Authentication > Web. Or replace the whole list: ${sh`az ad app update --id ${clientId} --web-redirect-uris ${redirectUri}`}`,
  });

const signInAgain =
  (code: Code, message: string, fix = 'Sign in to Keyturn again.'): Explanation =>
  () => ({ code, message, fix });

export const servicePrincipalMissing = (clientId: string): Finding => ({
  code: 'service_principal_missing',
  message: `The application ${clientId} has no service principal in this tenant, so it cannot sign in.`,
  fix: sh`az ad sp create --id ${clientId}`,
  field: 'client_id',
});

/** By AADSTS number. Microsoft may change the numbers, so they only choose the advice, never who is let in. */
export const EXPLANATIONS: Record<string, Explanation> = {
  7000215: wrongSecret,
  7000222: (client) => ({
    code: 'client_secret_expired',
    message: `The client secret of the application ${client.clientId} has expired.`,
    fix: `Create a new secret, and enter its value in Keyturn: ${newSecret(client)}`,
    field: 'client_secret',
  }),
  700027: wrongCertificate,
  700016: ({ tenantId, clientId }) => ({
    code: 'application_not_in_tenant',
    message: `The tenant ${tenantId} has no application with the client id ${clientId}.`,
    fix: `Use the application (client) id, not the object id. If it is right, create its service principal: ${sh`az ad sp create --id ${clientId}`}`,
    field: 'client_id',
  }),
  7000229: ({ clientId }) => servicePrincipalMissing(clientId),
  53003: ({ clientId }) => ({
    code: 'conditional_access_blocked',
    message: `A Conditional Access policy blocks this sign-in to the application ${clientId} (AADSTS53003). Signing in again does not help.`,
    fix: "Find the policy in the Entra sign-in logs, on the Conditional Access tab of the failed sign-in. Ask its owner to allow the sign-in, for example by adding Keyturn's outgoing IP address to a named location.",
  }),
  7000112: ({ clientId }) => ({
    code: 'application_disabled',
    message: `The application ${clientId} is disabled in this tenant.`,
    fix: sh`az ad sp update --id ${clientId} --set accountEnabled=true`,
    field: 'client_id',
  }),
  90002: ({ tenantId }) => ({
    code: 'tenant_not_found',
    message: `The tenant ${tenantId} does not exist in this Azure cloud.`,
    fix: 'Correct the tenant id. To find it: az account show --query tenantId',
    field: 'tenant_id',
  }),
  65001: ({ clientId }) => ({
    code: 'consent_missing',
    message: `The application ${clientId} lacks consent for a permission that Keyturn asked for.`,
    fix: consentCommand(clientId),
  }),
  700213: federation('federated_subject_mismatch', (subject) => `for the subject ${subject}`),
  700211: federation(
    'federated_issuer_mismatch',
    (_subject, issuer) => `for the issuer ${issuer}, where a final slash counts`,
  ),
  700212: federation('federated_audience_mismatch', () => "for the token's audience"),
  70021: federation(
    'federated_credential_missing',
    () => 'that matches. A new one can take some minutes to work',
  ),
  700024: () => ({
    code: 'assertion_expired',
    message: 'The token or assertion that Keyturn presented is expired or not valid yet.',
    fix: "Check the node's clock, and that the token file is a projected volume, which the kubelet keeps fresh.",
  }),
  50011: redirectFinding('redirect_uri_mismatch', "does not list Keyturn's redirect URI"),
  500113: redirectFinding('redirect_uri_missing', 'has no redirect URI'),
  50105: ({ clientId }) => ({
    code: 'user_not_assigned',
    message: `The application ${clientId} requires user assignment, so only assigned people can sign in.`,
    fix: `In the portal, assign them under Enterprise applications > Users and groups. Or allow everyone: ${sh`az ad sp update --id ${clientId} --set appRoleAssignmentRequired=false`}`,
  }),
  50076: signInAgain(
    'mfa_required',
    'Conditional Access asks for multi-factor authentication.',
    'Sign in to Keyturn again, with a second factor.',
  ),
  50079: signInAgain(
    'mfa_enrolment_required',
    'Conditional Access asks for multi-factor authentication, and the account has no second factor yet.',
    'Register one at https://aka.ms/mfasetup, then sign in to Keyturn again.',
  ),
  700082: signInAgain('grant_expired', 'The Azure sign-in has expired due to inactivity.'),
  50173: signInAgain('grant_revoked', 'The Azure sign-in was revoked, perhaps by a change of password.'),
};
