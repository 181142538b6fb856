import type { Application, PasswordCredential } from '@microsoft/microsoft-graph-types';
import { ConnectorError, unlessGone } from '../failure.ts';
import { type Graph, whereStartsWith } from '../graph/graph.ts';
import { type EntraConnection, managementGraph } from './management-graph.ts';

const FIELDS =
  '$select=id,appId,displayName,createdDateTime,signInAudience,notes,web,passwordCredentials,keyCredentials';

export const APPLICATION_NOT_FOUND = {
  code: 'application_not_found',
  message: 'The tenant has no app registration with this object id. A new one can take a minute to appear.',
  fix: 'Use the object id of the app registration, not its client id or its enterprise application.',
};

/** Graph loses writes to one application that overlap, so everything that changes it holds this lock. */
export const applicationResource = (objectId: string): string => `entra-application:${objectId}`;

export const applicationPath = (objectId: string): string => `/applications/${encodeURIComponent(objectId)}`;

/** Every app registration that a token may see, each with its credentials and up to 20 of its owners. */
export const listApplications = (graph: Graph): Promise<Application[]> =>
  graph.list(`/applications?$top=999&${FIELDS}&$expand=owners`);

/** A tenant's app registrations, as one integration may see and change them. */
export class Applications {
  readonly #graph: Graph;

  constructor(connection: EntraConnection) {
    this.#graph = managementGraph(connection, APPLICATION_NOT_FOUND);
  }

  async first(): Promise<void> {
    await this.#graph.call('GET', '/applications?$top=1&$select=id');
  }

  list(): Promise<Application[]> {
    return listApplications(this.#graph);
  }

  /** Finds what an operation marked, once it has replicated. */
  startingWith(name: string): Promise<Application[]> {
    return this.#graph.list(`/applications?${whereStartsWith('displayName', name)}&${FIELDS}`);
  }

  get(objectId: string): Promise<Application> {
    return this.#graph.call('GET', `${applicationPath(objectId)}?${FIELDS}&$expand=owners`);
  }

  create(application: Application): Promise<Application> {
    return this.#graph.call('POST', '/applications', { body: application });
  }

  /** Certificates go through `ApplicationKeys`, because a PATCH replaces all of them. */
  update(objectId: string, changes: Omit<Application, 'keyCredentials'>): Promise<void> {
    return this.#graph.call('PATCH', applicationPath(objectId), { body: changes });
  }

  /** It stays restorable for 30 days. One that has not replicated yet is "not found", like one that is gone. */
  delete(objectId: string): Promise<void> {
    return this.#graph.call('DELETE', applicationPath(objectId));
  }

  deletedStartingWith(name: string): Promise<Application[]> {
    return this.#graph.list(
      `/directory/deletedItems/microsoft.graph.application?${whereStartsWith('displayName', name)}`,
    );
  }

  /** Removes a deleted application for good. */
  purge(objectId: string): Promise<void> {
    return this.#graph.call('DELETE', `/directory/deletedItems/${encodeURIComponent(objectId)}`);
  }

  addPassword(objectId: string, passwordCredential: PasswordCredential): Promise<PasswordCredential> {
    return this.#graph.call('POST', `${applicationPath(objectId)}/addPassword`, {
      body: { passwordCredential },
    });
  }

  async removePasswords({ id, passwordCredentials }: Application): Promise<void> {
    for (const { keyId } of passwordCredentials ?? []) await this.removePassword(id ?? '', keyId ?? '');
  }

  async removePassword(objectId: string, keyId: string): Promise<void> {
    try {
      await unlessGone(
        this.#graph.call('POST', `${applicationPath(objectId)}/removePassword`, { body: { keyId } }),
      );
    } catch (error) {
      if (!(error instanceof ConnectorError && error.message.includes('No password credential found')))
        throw error;
    }
  }
}
