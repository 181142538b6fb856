import {
  ConnectorError,
  Graph,
  listApplications,
  summarizeApplication,
  summarizeAzure,
  type TokenCredential,
  type Finding,
} from '@keyturn/connectors';
import { type azureSummary, type discoveredApplications, hasTrait, type Returned } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.ts';
import { type Caller, problemFor, Settings } from '../platform/index.ts';
import { DelegatedTokens, EntraApp } from '../sign-in/index.ts';

type Discovered = Returned<typeof discoveredApplications>;

/**
 * Excludes MFA requirements and revoked sign-ins, which are decisions about the user that a fallback must not bypass.
 */
/** Browses Azure with the caller's delegated tokens, so Azure RBAC decides what the caller sees. */
@Injectable()
export class AzureDiscovery {
  constructor(
    private readonly settings: Settings,
    private readonly tokens: DelegatedTokens,
    private readonly app: EntraApp,
    private readonly audit: Audit,
  ) {}

  async summary(caller: Caller): Promise<Returned<typeof azureSummary>> {
    const objectId = caller.identity.principal.object_id ?? '';
    const summary = await summarizeAzure(this.settings.cloud, this.tokens.credentialOf(caller), objectId);
    await this.#record(caller, { subscriptions: summary.subscriptions.length });
    return summary;
  }

  async applications(caller: Caller): Promise<Discovered> {
    const discovered = await this.#list(this.tokens.credentialOf(caller)).then(
      (data): Discovered => ({ data, next_cursor: null, authority: 'delegated', findings: [] }),
      (error: unknown) => this.#asApplication(caller, error),
    );
    await this.#record(caller, { applications: discovered.data.length, authority: discovered.authority });
    return discovered;
  }

  async #asApplication(caller: Caller, error: unknown): Promise<Discovered> {
    const problem = problemFor(error);
    if (!problem || !hasTrait(problem, 'delegation_unusable') || !caller.can('azure:discover_as_app'))
      throw error;
    // Always use the organization's tenant, never one from the request.
    const credential = await this.app.credentialIn(caller.identity.organization.tenant_id);
    const data = await this.#list(credential).catch((second: unknown) => {
      // The fallback is optional. If it is not set up, report the original error.
      throw second instanceof ConnectorError && second.kind === 'refused' ? error : second;
    });
    const message = `This list was read with the sign-in app's own permission, not with yours. ${problem.message}`;
    return {
      data,
      next_cursor: null,
      authority: 'application',
      findings: [{ code: 'application_permission_used', message, fix: problem.extras.fix }],
    };
  }

  async #list(credential: TokenCredential): Promise<Discovered['data']> {
    const refused: Finding = {
      code: 'graph_permission_missing',
      message: 'Microsoft Graph denied your request to list app registrations.',
      fix: 'The sign-in app needs the delegated permission Application.Read.All, and a guest needs a directory role. The doctor checks the first.',
    };
    const graph = new Graph(this.settings.cloud, credential, ({ status }) =>
      status === 403 ? refused : undefined,
    );
    return (await listApplications(graph))
      .map(summarizeApplication)
      .toSorted((a, b) => a.name.localeCompare(b.name));
  }

  #record(caller: Caller, details: Record<string, unknown>): Promise<void> {
    const { tenant_id, name } = caller.identity.organization;
    return this.audit.recordAlone(caller, {
      action: 'azure.browsed',
      target: { type: 'tenant', id: tenant_id, name },
      details,
    });
  }
}
