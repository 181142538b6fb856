import type { Choice } from '@keyturn/connectors';
import type {
  lookupRequest,
  newIntegration,
  Page,
  PageQuery,
  Permission,
  Received,
} from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Audit, type AuditEntry } from '../audit/index.ts';
import {
  type Caller,
  Database,
  newId,
  paginate,
  Problem,
  type ProjectPlace,
  unlessViolating,
  wholeList,
} from '../platform/index.ts';
import { connectorOf } from './catalog.ts';
import { Connections, type OpenIntegration } from './connections.service.ts';
import { type ConnectionCheck, Integration } from './integration.entity.ts';

const asTarget = ({ id, name }: Integration): AuditEntry['target'] => ({ type: 'integration', id, name });

@Injectable()
export class Integrations {
  constructor(
    private readonly database: Database,
    private readonly connections: Connections,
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

  create(
    caller: Caller,
    { project_id }: ProjectPlace,
    body: Received<typeof newIntegration>,
  ): Promise<Integration> {
    const { type, name } = body;
    return this.database.transaction(caller, async (tx) => {
      const id = newId();
      const stored = await this.connections.seal(tx, { id, type }, body.settings);
      const integration = await unlessViolating(
        {
          integrations_name: Problem.conflict(
            'integration_exists',
            `The project already has an integration called ${name}.`,
          ),
        },
        tx.insert(Integration, { id, project_id, type, name, ...stored, last_check: null }),
      );
      this.audit.record(tx, caller, {
        action: 'integration.created',
        target: asTarget(integration),
        details: { type },
      });
      return integration;
    });
  }

  async test(caller: Caller, id: string): Promise<ConnectionCheck> {
    const { integration, connection } = await this.#open(caller, id, 'integrations:write');
    const findings = await connectorOf(integration.type).check(connection);
    const passed = findings.length === 0;
    const check: ConnectionCheck = {
      status: passed ? 'success' : 'failed',
      findings,
      checked_at: new Date(),
    };

    await this.database.transaction(caller, async (tx) => {
      await tx.update(Integration, integration, { last_check: check });
      this.audit.record(tx, caller, {
        action: 'integration.tested',
        target: asTarget(integration),
        outcome: passed ? 'success' : 'failure',
        details: { findings: findings.map((finding) => finding.code) },
      });
    });
    return check;
  }

  async lookUp(
    caller: Caller,
    id: string,
    { lookup, form }: Received<typeof lookupRequest>,
  ): Promise<Page<Choice>> {
    const { integration, connection } = await this.#open(caller, id, 'rotations:write');
    const found = new Map(Object.entries(connectorOf(integration.type).lookups ?? {})).get(lookup);
    if (!found) throw Problem.notFound('lookup');
    return wholeList(await found.choices(connection, form));
  }

  async #open(caller: Caller, id: string, permission: Permission): Promise<OpenIntegration> {
    const opened = await this.database.transaction(caller, (tx) => this.connections.open(tx, id));
    caller.require(permission, opened.integration);
    return opened;
  }
}
