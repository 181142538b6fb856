import {
  type AzureApi,
  checkAssignedGroups,
  checkSignInRegistration,
  consentMissing,
  type Finding,
  GRAPH_PERMISSION_IDS,
  lookUpImpersonation,
  peekAt,
  readAssignees,
  type Registration,
  scopeOf,
} from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { RoleMappings } from '../access/index.ts';
import { attempt, type Caller, Database, Settings } from '../platform/index.ts';
import { DelegatedTokens, EntraApp } from '../sign-in/index.ts';
import { CallerDiagnosis } from './caller-diagnosis.service.ts';
import { type Check, skipped, verdict } from './check.ts';

const SUBJECT = { id: 'sign_in', name: 'Sign-in app' };

/** The OpenID scopes are left out, because tokens do not reliably list them. */
const GRAPH_SCOPES = Object.keys(GRAPH_PERMISSION_IDS.delegated).filter((name) => name.includes('.'));

const UNREADABLE: Finding = {
  code: 'registration_unreadable',
  message:
    'Neither you nor the sign-in app can read the app registration, so its redirect URI, permissions and claims were not checked.',
  fix: 'Give the sign-in app the delegated permission Application.Read.All, with admin consent.',
};

@Injectable()
export class SignInCheck {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly app: EntraApp,
    private readonly tokens: DelegatedTokens,
    private readonly mappings: RoleMappings,
    private readonly callerDiagnosis: CallerDiagnosis,
  ) {}

  async run(caller: Caller): Promise<Check> {
    if (!this.settings.entra)
      return skipped(SUBJECT, {
        code: 'sign_in_disabled',
        message: 'Single sign-on (SSO) with Microsoft Entra ID is disabled.',
      });
    const { tenant_id } = caller.identity.organization;
    const credential = await attempt(async () =>
      (await this.app.credentialIn(tenant_id)).getToken(scopeOf(this.settings.cloud, 'graph')),
    );
    // Every other check needs this credential and would report the same failure.
    if (!credential.result) return verdict(SUBJECT, credential.findings);

    const { clientId, redirectUri } = this.app.registration;
    const client = { tenantId: tenant_id, clientId, redirectUri };
    const { findings: inTokens, unconsented } = await this.#checkTokens(caller);
    const registration = await this.callerDiagnosis.registration(caller, clientId);
    const impersonation = await this.callerDiagnosis.inDirectory(caller, (graph) =>
      lookUpImpersonation(graph, this.settings.cloud),
    );
    // A permission that the app registration does not list has its own finding, because consent cannot fix it.
    const isListed = (name: string): boolean =>
      !registration?.application ||
      registration.listed.some((permission) => permission.name === name && permission.type === 'Scope');
    const awaitingConsent = unconsented.filter(isListed);

    return verdict(SUBJECT, [
      ...(registration && impersonation
        ? checkSignInRegistration(registration, client, impersonation)
        : [UNREADABLE]),
      ...(awaitingConsent.length > 0 ? [consentMissing(clientId, awaitingConsent)] : []),
      ...inTokens,
      ...checkAssignedGroups(client, await this.#unassignedGroups(caller, registration)),
    ]);
  }

  /** Compares the cached token with a new one, and replaces the cached token. */
  async #checkTokens(caller: Caller): Promise<{ findings: Finding[]; unconsented: string[] }> {
    if (caller.type === 'machine') return { findings: [], unconsented: [] };
    const scopesOf = (api: AzureApi, fresh: boolean): Promise<{ result?: string[]; findings: Finding[] }> =>
      attempt(async () => {
        const token = await this.tokens
          .credentialOf(caller, { fresh })
          .getToken(scopeOf(this.settings.cloud, api));
        return peekAt(token?.token)?.scp?.split(' ');
      });
    const held = await scopesOf('graph', false);
    const renewed = await scopesOf('graph', true);
    if (renewed.findings.length > 0) return { findings: renewed.findings, unconsented: [] };

    const findings = [
      ...(await scopesOf('arm', true)).findings,
      ...(await scopesOf('key_vault', true)).findings,
    ];
    const gained = GRAPH_SCOPES.filter(
      (name) => renewed.result?.includes(name) && held.result?.includes(name) === false,
    );
    if (gained.length > 0) {
      findings.push({
        code: 'token_predates_permission',
        message: `Your token was issued before ${gained.join(', ')} was granted. Keyturn has now replaced it.`,
        fix: "Other people's tokens are replaced within 90 minutes, or when they sign in again.",
      });
    }
    return { findings, unconsented: GRAPH_SCOPES.filter((name) => renewed.result?.includes(name) === false) };
  }

  async #unassignedGroups(caller: Caller, registration: Registration | undefined): Promise<string[]> {
    const { id, appRoleAssignmentRequired } = registration?.principal ?? {};
    if (!id || !appRoleAssignmentRequired) return [];
    const assignees = await this.callerDiagnosis.inDirectory(caller, (graph) => readAssignees(graph, id));
    const mappings = await this.database.transaction(caller, (tx) => this.mappings.all(tx));
    return mappings
      .filter(({ kind, value }) => kind === 'group' && assignees?.includes(value) === false)
      .map(({ label, value }) => label || value);
  }
}
