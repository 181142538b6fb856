import { isDeepStrictEqual } from 'node:util';
import type { integrationChanges, newIntegration, Page, PageQuery, Received } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.ts';
import {
  type Caller,
  Database,
  paginate,
  Problem,
  type ProjectPlace,
  unlessInUse,
  unlessViolating,
} from '../platform/index.ts';
import { connectorOf } from './catalog.ts';
import { ConnectionEditor, type EditedConnection } from './connection-editor.service.ts';
import { INTEGRATIONS } from './connection-table.ts';
import { Connections } from './connections.service.ts';
import { CredentialPolicy } from './credential-policy.service.ts';
import { IntegrationEdits } from './integration-edits.service.ts';
import { asTarget, Integration } from './integration.entity.ts';
import { identityOfIntegration } from './own-identities.service.ts';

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

const edited = ({ type, project_id }: Pick<Integration, 'type' | 'project_id'>): EditedConnection => ({
  table: INTEGRATIONS,
  kind: connectorOf(type),
  identityWith: (settings) => identityOfIntegration({ type, project_id, settings }),
});

@Injectable()
export class Integrations {
  constructor(
    private readonly editor: ConnectionEditor,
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

    return this.database.transaction(caller, async (tx) => {
      const stored = await this.editor.prepareNew(tx, caller, edited({ type, project_id }), body.settings);
      const integration = await unlessViolating(
        nameTaken(name),
        tx.insert(Integration, { project_id, type, name, ...stored, enabled: true }),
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
        const { before, after, stored } = await this.editor.prepareEdit(
          tx,
          caller,
          edited(integration),
          integration,
          settings,
        );
        if (!isDeepStrictEqual(stored.settings, integration.settings))
          await this.policy.requireMayRedirect(tx, caller, integration);
        await tx.update(Integration, integration, stored);
        const context = await this.connections.context(tx);
        await this.edits.announce(tx, {
          integration,
          before: { ...context, settings: before },
          after: { ...context, settings: after },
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
