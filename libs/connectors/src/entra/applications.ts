import { setTimeout as sleep } from 'node:timers/promises';
import type { HttpMethods } from '@azure/core-rest-pipeline';
import type { Application, PasswordCredential } from '@microsoft/microsoft-graph-types';
import { ConnectorError, isNotFound, type Finding } from '../failure.ts';
import { type Graph, whereStartsWith } from '../graph/graph.ts';
import { NO_WRITE_LOG, type WriteLog } from '../write-log.ts';
import { type EntraConnection, graphClaimsOf, managementGraph } from './management-graph.ts';
import { replicating } from './replication.ts';

/** Graph allows a tenant only 150 requests a minute that select `keyCredentials`, so these leave it out. */
const NAMES = '$select=id,appId,displayName';
const WITH_SECRETS = `${NAMES},createdDateTime,signInAudience,notes,web,passwordCredentials`;

const MAY_LIST_DELETED = /^(Application\.Read(Write)?|Directory\.Read(Write)?)\.All$/;
const NEW_FOR_MS = 5 * 60_000;
const REREADS = 5;
const REREAD_PAUSE_MS = 200;

/** The write log's entry for the application itself. Its credentials go by their key ids. */
const ITSELF = 'application';

export const APPLICATION_NOT_FOUND: Finding = {
  code: 'application_not_found',
  message: 'The tenant has no app registration with this object id. A new one can take a minute to appear.',
  fix: 'Use the object id of the app registration, not its client id or its enterprise application.',
};

/** Graph loses writes to one application that overlap, so everything that changes it holds this lock. */
export const applicationResource = (objectId: string): string => `entra-application:${objectId}`;

export const applicationPath = (objectId: string): string => `/applications/${encodeURIComponent(objectId)}`;

/** Every app registration that a token may see, each with its credentials and up to 20 of its owners. */
export const listApplications = (graph: Graph): Promise<Application[]> =>
  graph.list(`/applications?$top=999&${WITH_SECRETS},keyCredentials&$expand=owners`);

// Graph has no specific error code for this case, so its message is the only sign.
const isUnknownSecret = (error: unknown): boolean =>
  isNotFound(error) ||
  (error instanceof ConnectorError && error.message.includes('No password credential found'));

/** A tenant's app registrations, as one integration may see and change them. */
export class Applications {
  readonly #graph: Graph;
  readonly #log: WriteLog;

  constructor(private readonly connection: EntraConnection) {
    this.#graph = managementGraph(connection, APPLICATION_NOT_FOUND);
    this.#log = connection.writeLog ?? NO_WRITE_LOG;
  }

  async first(): Promise<void> {
    await this.#graph.call('GET', '/applications?$top=1&$select=id');
  }

  list(): Promise<Application[]> {
    return listApplications(this.#graph);
  }

  names(): Promise<Application[]> {
    return this.#graph.list(`/applications?$top=999&${NAMES}`);
  }

  /** Finds the application that an operation created, by its mark, once it has replicated. */
  startingWith(name: string): Promise<Application[]> {
    return this.#graph.list(`/applications?${whereStartsWith('displayName', name)}&${WITH_SECRETS}`);
  }

  /** Without `$select`, Graph lists the certificates without their keys, and the read is not throttled. */
  get(objectId: string): Promise<Application> {
    return this.call('GET', objectId, '?$expand=owners');
  }

  /** For display. Retries briefly while Keyturn's own recent changes are missing from the response. */
  async getUpToDate(objectId: string): Promise<Application> {
    const recent = [...(await this.#log.read(applicationResource(objectId)))].filter(
      ([entry, { isRecent }]) => isRecent && entry !== ITSELF,
    );
    for (let reads = 1; ; reads++) {
      const application = await this.get(objectId);
      const { passwordCredentials = [], keyCredentials = [] } = application;
      const listed = new Set([...passwordCredentials, ...keyCredentials].map(({ keyId }) => keyId));
      const isStale = recent.some(([keyId, { state }]) => listed.has(keyId) === (state === 'removed'));
      if (!isStale || reads === REREADS) return application;
      await sleep(REREAD_PAUSE_MS);
    }
  }

  async ownerIds(objectId: string): Promise<string[]> {
    const owners = await this.#graph.list<{ id: string }>(`${applicationPath(objectId)}/owners?$select=id`);
    return owners.map(({ id }) => id);
  }

  async create(application: Application): Promise<Application> {
    const created = await this.#graph.call<Application>('POST', '/applications', { body: application });
    await this.#log.record(applicationResource(created.id ?? ''), ITSELF, 'added');
    return created;
  }

  /** Certificates go through `ApplicationKeys`, because a PATCH replaces all of them. */
  update(objectId: string, changes: Omit<Application, 'keyCredentials'>): Promise<void> {
    return this.call('PATCH', objectId, '', changes);
  }

  /** It stays restorable for 30 days, and so does its service principal. */
  async delete(objectId: string): Promise<void> {
    await this.call('DELETE', objectId);
    await this.#log.record(applicationResource(objectId), ITSELF, undefined);
  }

  /** Returns an empty list with only Application.ReadWrite.OwnedBy, which may purge deleted items but not list them. */
  async deletedStartingWith(name: string): Promise<Application[]> {
    if (!(await graphClaimsOf(this.connection))?.roles.some((role) => MAY_LIST_DELETED.test(role))) return [];
    return this.#graph.list(
      `/directory/deletedItems/microsoft.graph.application?${whereStartsWith('displayName', name)}`,
    );
  }

  /** Permanently deletes a soft-deleted application or service principal. */
  purge(objectId: string): Promise<void> {
    return this.#graph.call('DELETE', `/directory/deletedItems/${encodeURIComponent(objectId)}`);
  }

  async addPassword(objectId: string, passwordCredential: PasswordCredential): Promise<PasswordCredential> {
    const added = await this.call<PasswordCredential>('POST', objectId, '/addPassword', {
      passwordCredential,
    });
    await this.#log.record(applicationResource(objectId), added.keyId ?? '', 'added');
    return added;
  }

  async removePasswords({ id, passwordCredentials }: Application): Promise<void> {
    for (const { keyId } of passwordCredentials ?? []) await this.removePassword(id ?? '', keyId ?? '');
  }

  /** Succeeds if the secret is already gone. For a new secret, a "not found" is not trusted until it has replicated. */
  async removePassword(objectId: string, keyId: string): Promise<void> {
    try {
      await this.call('POST', objectId, '/removePassword', { keyId });
    } catch (error) {
      if (!isUnknownSecret(error)) throw error;
      return this.#requireSettled(objectId, keyId);
    }
    await this.#log.record(applicationResource(objectId), keyId, 'removed');
  }

  /** A call on one application. "Not found" for one that Keyturn has just created means "not replicated yet". */
  async call<T>(method: HttpMethods, objectId: string, suffix = '', body?: object): Promise<T> {
    try {
      return await this.#graph.call<T>(method, applicationPath(objectId) + suffix, { body });
    } catch (error) {
      if (isNotFound(error)) await this.#requireSettled(objectId, ITSELF);
      throw error;
    }
  }

  /** For an application that someone else has just created, so that a stale 404 does not fail its first rotation. */
  async noteIfNew({ id = '', createdDateTime }: Application): Promise<void> {
    if (Date.now() - Date.parse(createdDateTime ?? '') < NEW_FOR_MS)
      await this.#log.record(applicationResource(id), ITSELF, 'added');
  }

  async #requireSettled(objectId: string, entry: string): Promise<void> {
    const logged = (await this.#log.read(applicationResource(objectId))).get(entry);
    if (logged?.state === 'added' && logged.isRecent) throw replicating();
  }
}
