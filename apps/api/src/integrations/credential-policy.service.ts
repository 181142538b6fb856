import { isDeepStrictEqual } from 'node:util';
import { type Choice, type Connection, idInMark } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { type Approval, type Authority, authorityBehind } from '../access/index.ts';
import { type Caller, Database, type Problem, type Transaction } from '../platform/index.ts';
import { serverOf } from './catalog.ts';
import type { Link } from './connector-bindings.service.ts';
import * as refusals from './credential-refusals.ts';
import { DatabaseServers } from './database-servers.service.ts';
import { Integration } from './integration.entity.ts';
import { accountName, OwnIdentities, type OwnIdentity } from './own-identities.service.ts';

type Values = Record<string, unknown>;

/** An Entra application, or its service principal. */
export interface Application {
  client_id?: string | null;
  name?: string | null;
}

/** What a rotation makes credentials for: an application, or accounts on the server of a connection. */
export interface Subject extends Application {
  database?: { type: string; connection: Connection; accounts: string[] };
}

/** A stored rotation. Those from before approvals were recorded may have none. */
export interface Approved {
  project_id: string;
  approval: Approval | null;
}

interface StoredRotation extends Approved {
  name: string;
  environment_id: string;
  source: Link;
}

/** The rotation feature depends on integrations, so it registers these lookups with the policy. */
interface RotationLookups {
  ofApplication(tx: Transaction, clientId: string): Promise<StoredRotation[]>;
  /** Rotations of a database account with this lower-case name, on any server. */
  ofAccount(tx: Transaction, name: string): Promise<StoredRotation[]>;
}

type RedirectCheck = (tx: Transaction, caller: Caller, integration: Integration) => Promise<void>;

/** The name identifies a lease from its first call on, also after a restore and in another organization. */
const isLeaseName = (name: string | null | undefined): boolean =>
  idInMark(name?.trim().toLowerCase() ?? '') !== undefined;

const mayObtain = (who: Authority, { needs }: OwnIdentity): boolean =>
  needs !== undefined && who.can(needs.permission, needs);

function matching(all: OwnIdentity[], { client_id, name }: Application): OwnIdentity[] {
  const found = all.filter((own) => client_id && own.client_id === client_id.toLowerCase());
  return isLeaseName(name) ? [{ what: 'a leased application' }, ...found] : found;
}

const namesakes = (all: OwnIdentity[], { database }: Subject): OwnIdentity[] =>
  all.filter(
    ({ account }) =>
      account &&
      account.type === database?.type &&
      database.accounts.some((name) => accountName(name) === account.name),
  );

/** Decides from Keyturn's records alone. */
function refusalOf(
  all: OwnIdentity[],
  who: Authority,
  subject: Subject,
  explain = refusals.notObtainable,
): Problem | undefined {
  const { database } = subject;
  if (database?.accounts.some(isLeaseName)) return refusals.leased('a leased database user');
  const address = database && serverOf(database.type)?.address(database.connection.settings);
  const accounts = namesakes(all, subject);
  const inUse = accounts.find(({ isPast, account }) => !isPast && account?.address === address);
  if (inUse) return refusals.ownAccount(inUse);
  const barred = [...matching(all, subject), ...accounts.filter(({ isPast }) => isPast)].find(
    (own) => !mayObtain(who, own),
  );
  return barred && explain(barred);
}

/**
 * Answers "may this caller obtain or change this outside credential now?". Every path asks when it acts, and
 * nothing is cached: an application can become privileged, and a person can lose a role, at any time.
 */
@Injectable()
export class CredentialPolicy {
  readonly #redirectChecks: RedirectCheck[] = [];
  #rotationLookups?: RotationLookups;

  constructor(
    private readonly database: Database,
    private readonly identities: OwnIdentities,
    private readonly servers: DatabaseServers,
  ) {}

  registerRotations(lookups: RotationLookups): void {
    this.#rotationLookups = lookups;
  }

  /** The check runs before an integration gets a new address, and refuses the edit by throwing. */
  beforeRedirect(check: RedirectCheck): void {
    this.#redirectChecks.push(check);
  }

  /** For whoever sets up, edits or starts a rotation. */
  async requireMayObtain(tx: Transaction, caller: Caller, subject: Subject): Promise<void> {
    const refusal = refusalOf(await this.identities.all(tx), caller, subject);
    if (refusal) throw refusal;
  }

  /** For a run, whoever started it: the credential goes where the approver chose. */
  async requireStillApproved(tx: Transaction, rotation: Approved, subject: Subject): Promise<void> {
    const approver = await this.#approverOf(tx, rotation);
    const refusal = refusalOf(await this.identities.all(tx), approver, subject, refusals.notApproved);
    if (refusal) throw refusal;
  }

  /** For any use of a rotation's source, retirement included. The server's settings can change at a restart. */
  requireNotTheServer(client_id: string | null): void {
    const [own] = matching(this.identities.ofServer(), { client_id });
    if (own) throw refusals.notObtainable(own);
  }

  /** Finds Keyturn's own accounts behind another host name. It calls the servers, so use it outside a transaction. */
  async requireNoOwnAccount(organizationId: string, subject: Subject): Promise<void> {
    if (!subject.database) return;
    const all = await this.database.transaction(organizationId, (tx) => this.identities.all(tx));
    for (const own of namesakes(all, subject)) {
      if (!own.account || own.isPast) continue;
      const isSame = await this.servers.isSame(organizationId, subject.database.connection, own.account);
      if (isSame) throw refusals.ownAccount(own);
      // Otherwise any project could stop another's rotation by adding an integration that cannot connect.
      if (isSame === undefined && !own.needs?.project_id) throw refusals.maybeOwnAccount(own);
    }
  }

  /** For changes by hand, which nothing follows: an identity in use is changed only by a rotation. */
  async requireMayChange(caller: Caller, application: Application): Promise<void> {
    const own = (await this.protectionFor(caller))(application);
    if (own) throw own.isPast ? refusals.notObtainable(own) : refusals.notChangeable(own);
  }

  /** Returns a function that finds what keeps the caller from changing an application by hand. */
  async protectionFor(caller: Caller): Promise<(application: Application) => OwnIdentity | undefined> {
    const all = await this.database.transaction(caller, (tx) => this.identities.all(tx));
    return (application) => matching(all, application).find((own) => !own.isPast || !mayObtain(caller, own));
  }

  /** Revoking a lease deletes every application that has its name. */
  requireFreeName(name: string | undefined): void {
    if (isLeaseName(name)) throw refusals.leased('the name of a leased application');
  }

  /** Leaves out of a lookup what the caller could not put under rotation. */
  async obtainable(
    caller: Caller,
    type: string,
    connection: Connection,
    choices: Choice[],
  ): Promise<Choice[]> {
    const all = await this.database.transaction(caller, (tx) => this.identities.all(tx));
    return choices.filter(({ client_id, label, account }) => {
      if (account) return !refusalOf(all, caller, { database: { type, connection, accounts: [account] } });
      return !client_id || !refusalOf(all, caller, { client_id, name: label });
    });
  }

  /**
   * The server's own identity and files need no credential, and reach all that the organization was granted.
   * Choosing them is therefore not for someone whose role covers a single project.
   */
  requireMayUse(caller: Caller, { auth_method, certificate_path }: Values): void {
    if (auth_method === 'managed_identity' || auth_method === 'service_account' || certificate_path)
      caller.require('integrations:write');
  }

  /** For an integration or engine that is about to sign in as `next`, in place of `previous`. */
  async requireMayAdopt(
    tx: Transaction,
    caller: Caller,
    next: OwnIdentity,
    previous?: OwnIdentity,
  ): Promise<void> {
    const { client_id, account, needs } = next;
    const named = (rotation: StoredRotation): string =>
      caller.can('rotations:read', rotation) ? `the rotation ${rotation.name}` : "another project's rotation";

    if (
      account &&
      (account.name !== previous?.account?.name || account.address !== previous.account.address)
    ) {
      const [rotation] = await this.#rotationsOfAccount(tx, account);
      if (rotation) throw refusals.rotatedByOthers({ what: next.what }, named(rotation));
    }
    if (!client_id) return;
    const rotations = await this.#rotations.ofApplication(tx, client_id);
    for (const rotation of rotations) {
      if (client_id !== previous?.client_id && !mayObtain(await this.#approverOf(tx, rotation), next))
        throw refusals.rotatedByOthers(next, named(rotation));
      // It will be given the rotation's next credential, even if the one entered now is wrong.
      const follows = (needs?.project_id ?? rotation.project_id) === rotation.project_id;
      if (follows && !isDeepStrictEqual(next.settings, previous?.settings))
        caller.require('secrets:read', rotation);
    }
  }

  /** Whatever is delivered through an integration goes to its new address. */
  async requireMayRedirect(tx: Transaction, caller: Caller, integration: Integration): Promise<void> {
    caller.require('secrets:read', { project_id: integration.project_id });
    for (const check of this.#redirectChecks) await check(tx, caller, integration);
  }

  /** A project's own integrations must not expire because the person who set their rotation up has left. */
  async #approverOf(tx: Transaction, { approval, project_id }: Approved): Promise<Authority> {
    return (
      (approval && (await authorityBehind(tx, approval))) ?? {
        can: (permission, scope) => permission === 'integrations:write' && scope.project_id === project_id,
      }
    );
  }

  async #rotationsOfAccount(
    tx: Transaction,
    { type, name, address }: NonNullable<OwnIdentity['account']>,
  ): Promise<StoredRotation[]> {
    const integrations = await tx.manager.findBy(Integration, { type });
    const onServer = integrations.filter(({ settings }) => serverOf(type)?.address(settings) === address);
    const rotations = await this.#rotations.ofAccount(tx, name);
    return rotations.filter(({ source }) => onServer.some(({ id }) => id === source.integration_id));
  }

  get #rotations(): RotationLookups {
    if (!this.#rotationLookups)
      throw new Error('The rotation feature has not registered with CredentialPolicy.');
    return this.#rotationLookups;
  }
}
