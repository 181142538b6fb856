import type { Application, PasswordCredential } from '@microsoft/microsoft-graph-types';
import { type AzureIdentity, credentialOf } from '../azure/identity.ts';
import type { Explainer } from '../azure/rest-errors.ts';
import type { Connection } from '../connector.ts';
import { ConnectorError, isNotFound } from '../failure.ts';
import { Graph } from '../graph/graph.ts';
import { grantCommand } from '../graph/permissions.ts';

const FIELDS = '$select=id,appId,displayName,passwordCredentials';

const pathOf = (objectId: string): string => `/applications/${encodeURIComponent(objectId)}`;

/** A tenant's app registrations, as one integration may see and change them. */
export class Applications {
  readonly #graph: Graph;
  readonly #explain: Explainer;

  constructor(connection: Connection<AzureIdentity>) {
    const { client_id } = connection.settings;
    this.#graph = new Graph(connection.cloud, credentialOf(connection));
    this.#explain = ({ status }) => {
      if (status === 404) {
        return {
          code: 'application_not_found',
          message: 'The tenant has no app registration with this object id.',
          fix: 'Use the object id of the app registration, not its client id or its enterprise application.',
        };
      }
      if (status !== 403) return undefined;
      return {
        code: 'graph_permission_missing',
        message: `The application ${client_id} may not manage this app registration. It needs Application.ReadWrite.All, or Application.ReadWrite.OwnedBy and to be an owner.`,
        fix: grantCommand(client_id, 'Application.ReadWrite.All'),
      };
    };
  }

  async first(): Promise<void> {
    await this.#graph.call('GET', '/applications?$top=1&$select=id', { explain: this.#explain });
  }

  list(): Promise<Application[]> {
    return this.#graph.list(`/applications?$top=999&${FIELDS}`, { explain: this.#explain });
  }

  get(objectId: string): Promise<Application> {
    return this.#graph.call('GET', `${pathOf(objectId)}?${FIELDS}`, { explain: this.#explain });
  }

  addPassword(objectId: string, passwordCredential: PasswordCredential): Promise<PasswordCredential> {
    const options = { body: { passwordCredential }, explain: this.#explain };
    return this.#graph.call('POST', `${pathOf(objectId)}/addPassword`, options);
  }

  async removePassword(objectId: string, keyId: string): Promise<void> {
    try {
      await this.#graph.call('POST', `${pathOf(objectId)}/removePassword`, {
        body: { keyId },
        explain: this.#explain,
      });
    } catch (error) {
      const alreadyGone =
        error instanceof ConnectorError && error.message.includes('No password credential found');
      if (!alreadyGone && !isNotFound(error)) throw error;
    }
  }
}
