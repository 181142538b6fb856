import {
  type ApplicationPermission,
  compareFederation,
  type Finding,
  Graph,
  type ManagedIdentity,
  readRegistration,
  type Registration,
  whyPermissionIsMissing,
} from '@keyturn/connectors';
import { hasTrait } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { attempt, type Caller, Settings } from '../platform/index.ts';
import { DelegatedTokens, EntraApp } from '../sign-in/index.ts';

/**
 * Diagnoses a denied identity with the caller's own access. The identity usually cannot read its configuration, but the
 * caller often can.
 */
@Injectable()
export class CallerDiagnosis {
  constructor(
    private readonly settings: Settings,
    private readonly tokens: DelegatedTokens,
    private readonly app: EntraApp,
  ) {}

  /** Reads as the caller, and falls back to the sign-in app, because the caller's token may be the problem. */
  async inDirectory<T>(caller: Caller, read: (graph: Graph) => Promise<T>): Promise<T | undefined> {
    const { cloud } = this.settings;
    const asPerson = await attempt(() => read(new Graph(cloud, this.tokens.credentialOf(caller))));
    if (asPerson.result || !caller.can('azure:discover_as_app')) return asPerson.result;
    const { tenant_id } = caller.identity.organization;
    return (await attempt(async () => read(new Graph(cloud, await this.app.credentialIn(tenant_id))))).result;
  }

  registration(caller: Caller, clientId: string): Promise<Registration | undefined> {
    return this.inDirectory(caller, (graph) => readRegistration(graph, clientId));
  }

  /** Replaces a generic finding about a missing Graph permission with its cause. */
  async atPermission(
    caller: Caller,
    clientId: string,
    permission: ApplicationPermission,
    finding: Finding,
  ): Promise<Finding> {
    if (!hasTrait(finding, 'application_permission_missing')) return finding;
    const registration = await this.registration(caller, clientId);
    return (registration && whyPermissionIsMissing(registration, clientId, permission)) ?? finding;
  }

  /** Adds the identity's federated credentials to a finding that names only the pod's token. */
  async atFederation(
    caller: Caller,
    identity: ManagedIdentity | undefined,
    finding: Finding,
  ): Promise<Finding> {
    if (!identity || !hasTrait(finding, 'federation_mismatch')) return finding;
    const person = this.tokens.credentialOf(caller);
    return (
      (await attempt(() => compareFederation(this.settings.cloud, person, identity, finding))).result ??
      finding
    );
  }
}
