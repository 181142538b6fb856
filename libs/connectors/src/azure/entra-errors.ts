import { ConnectorError } from '../failure.ts';
import { ProxyError } from '../network/proxy-tunnel.ts';
import { type EntraClient, EXPLANATIONS } from './entra-explanations.ts';
import { unreachable } from './rest-errors.ts';

export type { EntraClient };

/** Explains an error from MSAL or @azure/identity, or the description that Entra put in a redirect. */
export function explainEntraError(error: unknown, client: EntraClient): ConnectorError {
  if (error instanceof ConnectorError) return error;
  if (error instanceof Error && error.cause instanceof ProxyError)
    return unreachable('Entra ID', error.cause.code);
  const text = error instanceof Error ? error.message : String(error);
  const [, number, description] =
    /AADSTS(\d+): ([^\r\n]*?)(?: Trace ID| - Correlation ID|[\r\n]|$)/.exec(text) ?? [];
  if (!number) return unreachable('Microsoft Entra ID', 'no usable response');
  if (/temporarily_unavailable|server_error/.test(text))
    return unreachable('Microsoft Entra ID', `AADSTS${number}`);

  const finding = EXPLANATIONS[number]?.(client) ?? {
    code: 'entra_refused',
    message: `Microsoft Entra ID refused the request (AADSTS${number}): ${description}`,
    fix: `Look the code up at https://login.microsoftonline.com/error?code=${number}`,
  };
  return new ConnectorError('refused', finding);
}
