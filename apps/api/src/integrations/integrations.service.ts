import { isDeepStrictEqual } from 'node:util';
import type { integrationChanges, newIntegration, Page, PageQuery, Received } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.ts';
import {
  type Caller,
  Database,
  newId,
  paginate,
  Problem,
  type ProjectPlace,
  unlessInUse,
  unlessViolating,
} from '../platform/index.ts';
import { connectorOf } from './catalog.ts';
import { Connections } from './connections.service.ts';
import { CredentialPolicy } from './credential-policy.service.ts';
import { IntegrationEdits } from './integration-edits.service.ts';
import { asTarget, Integration } from './integration.entity.ts';
import { identityOfIntegration } from './own-identities.service.ts';
import { changedSettings } from './settings-change.ts';

const nameTaken = (name: string): Record<string, Problem> => ({
  integrations_name: Problem.conflict(
    'integration_exists',
    `The project already has an integration called ${name}.`,
  ),
});

const USERS: Record<string, string> = { rotation_configs: 'rotations', secret_targets: 'rotations or syncs' };

const stillInUse = (table: string): Problem =>
  Problem.conflict(
    'integration_in_use',
    `The integration is still used by ${USERS[table] ?? table.replaceAll('_', ' ')}.`,
    'Delete those first, or disable the integration.',
  );

@Injectable()
export class Integrations {
  constructor(
    private readonly database: Database,
    private readonly connections: Connections,
    private readonly policy: CredentialPolicy,
    private readonly edits: IntegrationEdits,
    private readonly audit: Audit,
  ) {}

  list(caller: Caller, { project_id }: ProjectPlace, query: PageQuery): Promise<Page<Integration>> {
    return this.database.transaction(caller, (tx) =>
      paginate(
        tx.manager.createQueryBuilder(Integration, 'integration').where({ project_id }),
        query,
        'name',
      ),
    );
  }

  async get(caller: Caller, id: string): Promise<Integration> {
    const integration = await this.database.transaction(caller, (tx) =>
      tx.get(Integration, { id }, 'integration'),
    );
    caller.require('integrations:read', integration);
    return integration;
  }

  create(
    caller: Caller,
    { project_id }: ProjectPlace,
    body: Received<typeof newIntegration>,
  ): Promise<Integration> {
    const { type, name } = body;
    this.policy.requireMayUse(caller, body.settings);
    return this.database.transaction(caller, async (tx) => {
      const id = newId();
      const stored = await this.connections.seal(tx, { id, type }, body.settings);
      await this.policy.requireMayAdopt(tx, caller, identityOfIntegration({ type, project_id, ...stored }));
      const integration = await unlessViolating(
        nameTaken(name),
        tx.insert(Integration, { id, project_id, type, name, ...stored, enabled: true, last_check: null }),
      );
      this.audit.record(tx, caller, {
        action: 'integration.created',
        target: asTarget(integration),
        details: { type },
      });
      return integration;
    });
  }

  update(
    caller: Caller,
    id: string,
    { settings, ...changes }: Received<typeof integrationChanges>,
  ): Promise<Integration> {
    return this.database.transaction(caller, async (tx) => {
      const integration = await tx.get(Integration, { id }, 'integration', { forUpdate: true });
      caller.require('integrations:write', integration);
      if (settings) {
        const stored = await this.connections.settingsOf(tx, integration);
        const changed = changedSettings(connectorOf(integration.type), stored, settings);
        this.policy.requireMayUse(caller, changed);
        const sealed = await this.connections.seal(tx, integration, changed);
        await this.policy.requireMayAdopt(
          tx,
          caller,
          identityOfIntegration({ ...integration, ...sealed }),
          identityOfIntegration(integration),
        );
        if (!isDeepStrictEqual(sealed.settings, integration.settings))
          await this.policy.requireMayRedirect(tx, caller, integration);
        await tx.update(Integration, integration, { ...sealed, last_check: null });
        const context = await this.connections.context(tx);
        await this.edits.announce(tx, {
          integration,
          before: { ...context, settings: stored },
          after: { ...context, settings: changed },
        });
      }
      await unlessViolating(nameTaken(changes.name ?? ''), tx.update(Integration, integration, changes));
      const details = { ...changes, settings: Object.keys(settings ?? {}) };
      this.audit.record(tx, caller, {
        action: 'integration.updated',
        target: asTarget(integration),
        details,
      });
      return integration;
    });
  }

  delete(caller: Caller, id: string): Promise<void> {
    return this.database.transaction(caller, async (tx) => {
      const integration = await tx.get(Integration, { id }, 'integration');
      caller.require('integrations:write', integration);
      await unlessInUse(stillInUse, tx.manager.delete(Integration, id));
      this.audit.record(tx, caller, { action: 'integration.deleted', target: asTarget(integration) });
    });
  }
}
