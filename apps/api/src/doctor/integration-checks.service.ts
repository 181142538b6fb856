import {
  type AzureIdentity,
  clientIdOf,
  type Connection,
  type Finding,
  isWarning,
  NO_MANAGED_IDENTITY,
  obstaclesIn,
} from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import pMap from 'p-map';
import { Connections, connectorOf, Integration, type OpenIntegration } from '../integrations/index.ts';
import { attempt, type Caller, Database } from '../platform/index.ts';
import { type Check, skipped, verdict } from './check.ts';
import { SecondLook } from './second-look.service.ts';

const INTEGRATIONS_AT_ONCE = 4;

/** These say that the managed identity was never meant for the integration. */
const NOT_MEANT = new Set(['not_granted', 'managed_identity_other_tenant']);

const NOT_APPLICABLE = {
  code: 'not_applicable',
  message: 'This kind of integration cannot use a managed identity.',
};
const DISABLED = { code: 'integration_disabled', message: 'The integration is disabled.' };

@Injectable()
export class IntegrationChecks {
  constructor(
    private readonly database: Database,
    private readonly connections: Connections,
    private readonly secondLook: SecondLook,
  ) {}

  /** Each integration with its own credential. */
  asConfigured(caller: Caller): Promise<Check[]> {
    return this.#each(caller, async (opened) => {
      const check = await this.#check(caller, opened);
      const last_check = {
        status: check.status === 'success' ? 'success' : 'failed',
        findings: check.findings,
        warnings: check.warnings,
        checked_at: new Date(),
      } as const;
      await this.database.transaction(caller, (tx) =>
        tx.manager.update(Integration, check.id, { last_check }),
      );
      return check;
    });
  }

  /** Each integration as if it used the managed identity, which shows whether it could switch. */
  withManagedIdentity(caller: Caller): Promise<Check[]> {
    return this.#each(caller, async ({ integration, connection }) => {
      const usesIt = integration.settings.auth_method === 'managed_identity';
      if (!usesIt && !('probe' in connectorOf(integration.type))) return skipped(integration, NOT_APPLICABLE);
      if (!connection.managedIdentity)
        return usesIt
          ? verdict(integration, [NO_MANAGED_IDENTITY])
          : skipped(integration, NO_MANAGED_IDENTITY);
      const settings = { ...integration.settings, auth_method: 'managed_identity' };
      const check = await this.#check(caller, {
        integration,
        connection: usesIt ? connection : { ...connection, settings },
      });
      return !usesIt && check.findings.some(({ code }) => NOT_MEANT.has(code))
        ? { ...check, status: 'skipped' }
        : check;
    });
  }

  async #each(caller: Caller, check: (opened: OpenIntegration) => Promise<Check>): Promise<Check[]> {
    const all = await this.database.transaction(caller, (tx) =>
      tx.manager.find(Integration, { order: { name: 'ASC' } }),
    );
    const one = async (integration: Integration): Promise<Check> => {
      if (!integration.enabled) return skipped(integration, DISABLED);
      const { result, findings } = await attempt(async () =>
        check(await this.database.transaction(caller, (tx) => this.connections.open(tx, integration.id))),
      );
      return result ?? verdict(integration, findings);
    };
    return pMap(all, one, { concurrency: INTEGRATIONS_AT_ONCE });
  }

  async #check(caller: Caller, { integration, connection }: OpenIntegration): Promise<Check> {
    const connector = connectorOf(integration.type);
    const probed = await attempt(async () => connector.probe?.(connection));
    const probes = probed.result ?? [];
    const obstacles =
      'probe' in connector ? [...probed.findings, ...obstaclesIn(probes)] : await connector.check(connection);
    const findings = await pMap(obstacles, (finding) => this.#explain(caller, connection, finding));
    const permissions = probes.map(({ name, required, findings: refusals }) => ({
      name,
      required,
      granted: refusals.every(isWarning),
    }));
    return { ...verdict(integration, findings), permissions };
  }

  async #explain(caller: Caller, connection: Connection, finding: Finding): Promise<Finding> {
    const explained = await this.secondLook.atFederation(caller, connection.managedIdentity, finding);
    return this.secondLook.atPermission(
      caller,
      clientIdOf(connection as Connection<AzureIdentity>),
      'Application.ReadWrite.All',
      explained,
    );
  }
}
