import {
  type Choice,
  type Connection,
  type Connector,
  findingsOf,
  type Requirement,
  splitWarnings,
} from '@keyturn/connectors';
import type { integrationDraft, integrationTest, lookupRequest, Page, Received } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Audit, type AuditEntry } from '../audit/index.ts';
import { type Caller, Database, Problem, type ProjectPlace, wholeList } from '../platform/index.ts';
import { connectorOf } from './catalog.ts';
import { Connections } from './connections.service.ts';
import { CredentialPolicy } from './credential-policy.service.ts';
import { asTarget, type ConnectionCheck, Integration } from './integration.entity.ts';
import { changedSettings } from './settings-change.ts';

type Draft = Received<typeof integrationDraft>;

/** Everything that a set-up form asks of an integration's outside system. */
@Injectable()
export class ConnectionTests {
  constructor(
    private readonly database: Database,
    private readonly connections: Connections,
    private readonly policy: CredentialPolicy,
    private readonly audit: Audit,
  ) {}

  /** The form is unfinished, so its values have been checked against no schema. */
  async requirements(caller: Caller, { type, settings }: Draft): Promise<Page<Requirement>> {
    const context = await this.database.transaction(caller, (tx) => this.connections.context(tx));
    return wholeList(connectorOf(type).requirements?.({ ...context, settings }) ?? []);
  }

  async testDraft(
    caller: Caller,
    { project }: ProjectPlace,
    { type, settings }: Draft,
  ): Promise<ConnectionCheck> {
    this.policy.requireMayUse(caller, settings);
    const context = await this.database.transaction(caller, (tx) => this.connections.context(tx));
    return this.check(
      caller,
      connectorOf(type),
      { ...context, settings },
      { type: 'integration', name: `A new one in ${project}` },
    );
  }

  /** With `changes` it tries an edit before that is saved, and does not keep the result. */
  async test(
    caller: Caller,
    id: string,
    { settings: changes }: Received<typeof integrationTest>,
  ): Promise<ConnectionCheck> {
    const { integration, connection } = await this.connections.openFor(caller, id, 'integrations:write', {
      evenIfDisabled: true,
    });
    const { type } = integration;
    if (changes) {
      const settings = changedSettings(connectorOf(type), connection.settings as Draft['settings'], changes);
      this.policy.requireMayUse(caller, settings);
      return this.check(caller, connectorOf(type), { ...connection, settings }, asTarget(integration));
    }
    const last_check = await this.check(caller, connectorOf(type), connection, asTarget(integration));
    await this.database.transaction(caller, (tx) => tx.update(Integration, integration, { last_check }));
    return last_check;
  }

  async lookUp(
    caller: Caller,
    id: string,
    { lookup, form }: Received<typeof lookupRequest>,
  ): Promise<Page<Choice>> {
    const { integration, connection } = await this.connections.openFor(caller, id, 'rotations:write');
    const found = new Map(Object.entries(connectorOf(integration.type).lookups ?? {})).get(lookup);
    if (!found) throw Problem.notFound('lookup');
    const choices = await found.choices(connection, form);
    return wholeList(await this.policy.obtainable(caller, integration.type, connection, choices));
  }

  /** Tries a connection, an engine's too, and audits the outcome. */
  async check(
    caller: Caller,
    kind: Pick<Connector, 'check'>,
    connection: Connection,
    target: AuditEntry<'integration' | 'engine'>['target'],
  ): Promise<ConnectionCheck> {
    const { findings, warnings } = splitWarnings(await findingsOf(() => kind.check(connection)));
    const passed = findings.length === 0;
    await this.audit.recordAlone(caller, {
      action: `${target.type}.tested`,
      target,
      outcome: passed ? 'success' : 'failure',
      details: { findings: findings.map((finding) => finding.code) },
    });
    return { status: passed ? 'success' : 'failed', findings, warnings, checked_at: new Date() };
  }
}
