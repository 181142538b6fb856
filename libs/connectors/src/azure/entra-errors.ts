import { ConnectorError, type Finding } from '../failure.ts';
import { sh } from '../shell.ts';
import { unreachable } from './rest-errors.ts';

/** Who was asking Entra for a token. */
export interface EntraClient {
  tenantId: string;
  clientId: string;
}

const newSecret = ({ clientId }: EntraClient): string =>
  sh`az ad app credential reset --append --id ${clientId}`;

/** The numbers serve diagnosis only: Microsoft may change them, so nothing else branches on them. */
const EXPLANATIONS: Record<string, (client: EntraClient) => Finding> = {
  7000215: (client) => ({
    code: 'client_secret_invalid',
    message: `Entra does not accept this client secret for the application ${client.clientId}. A new secret can take a minute to work.`,
    fix: `Enter the secret's value, not its id, or make a new one: ${newSecret(client)}`,
    field: 'client_secret',
  }),
  7000222: (client) => ({
    code: 'client_secret_expired',
    message: `The client secret of the application ${client.clientId} has expired.`,
    fix: newSecret(client),
    field: 'client_secret',
  }),
  700016: ({ tenantId, clientId }) => ({
    code: 'application_not_in_tenant',
    message: `The tenant ${tenantId} has no application with the client id ${clientId}.`,
    fix: `Use the application (client) id, not the object id. If it is right, create its service principal: ${sh`az ad sp create --id ${clientId}`}`,
    field: 'client_id',
  }),
  90002: ({ tenantId }) => ({
    code: 'tenant_not_found',
    message: `Entra knows no tenant ${tenantId} in this cloud.`,
    fix: 'az account show --query tenantId',
    field: 'tenant_id',
  }),
  65001: ({ clientId }) => ({
    code: 'consent_missing',
    message: `The application ${clientId} lacks consent for a permission that Keyturn asked for.`,
    fix: sh`az ad app permission admin-consent --id ${clientId}`,
  }),
};

/** Explains an error from MSAL or @azure/identity, or the description that Entra put in a redirect. */
export function explainEntraError(error: unknown, client: EntraClient): ConnectorError {
  if (error instanceof ConnectorError) return error;
  const text = error instanceof Error ? error.message : String(error);
  const [, number, description] =
    /AADSTS(\d+): ([^\r\n]*?)(?: Trace ID| - Correlation ID|[\r\n]|$)/.exec(text) ?? [];
  if (!number) return unreachable('Entra ID', 'no usable answer');
  if (/temporarily_unavailable|server_error/.test(text)) return unreachable('Entra ID', `AADSTS${number}`);

  const finding = EXPLANATIONS[number]?.(client) ?? {
    code: 'entra_refused',
    message: `Entra refused the request (AADSTS${number}): ${description}`,
    fix: `Look the code up at https://login.microsoftonline.com/error?code=${number}`,
  };
  return new ConnectorError('refused', finding);
}
