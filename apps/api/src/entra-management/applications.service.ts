import { Applications, summarizeApplication } from '@keyturn/connectors';
import type {
  applicationChanges,
  managedApplication,
  newApplication,
  Page,
  Received,
  Returned,
} from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { CredentialPolicy } from '../integrations/index.ts';
import { type Caller, wholeList } from '../platform/index.ts';
import { DirectoryChanges, type ObjectAddress } from './directory-changes.service.ts';
import { onceReplicated } from './once-replicated.ts';
import { RecentObjects } from './recent-objects.ts';

type Managed = Returned<typeof managedApplication>;

function inGraphTerms({ name, notes, redirect_uris }: Received<typeof applicationChanges>): object {
  return {
    displayName: name,
    notes: notes === '' ? null : notes,
    web: redirect_uris && { redirectUris: redirect_uris },
  };
}

@Injectable()
export class ApplicationManagement {
  constructor(
    private readonly directory: DirectoryChanges,
    private readonly policy: CredentialPolicy,
  ) {}

  async list(caller: Caller, id: string): Promise<Page<Managed>> {
    const connection = await this.directory.open(caller, id, 'integrations:read');
    const applications = await new RecentObjects(connection, 'applications').list(() =>
      new Applications(connection).list(),
    );
    const protection = await this.policy.protectionFor(caller);
    const managed = applications.map((application) => ({
      ...summarizeApplication(application),
      protected_as: protection({ client_id: application.appId, name: application.displayName })?.what ?? null,
    }));
    return wholeList(managed.toSorted((a, b) => a.name.localeCompare(b.name)));
  }

  async get(caller: Caller, { id, object_id }: ObjectAddress): Promise<Managed> {
    const applications = new Applications(await this.directory.open(caller, id, 'integrations:read'));
    const application = await onceReplicated(() => applications.getUpToDate(object_id));
    const protection = await this.policy.protectionFor(caller);
    return {
      ...summarizeApplication(application),
      protected_as: protection({ client_id: application.appId, name: application.displayName })?.what ?? null,
    };
  }

  async create(caller: Caller, id: string, body: Received<typeof newApplication>): Promise<Managed> {
    const connection = await this.directory.open(caller, id, 'entra:write');
    this.policy.requireFreeName(body.name);
    const entry = {
      action: 'application.created',
      target: { type: 'application', name: body.name },
      expects: { type: 'application_created', name: body.name, since: new Date().toISOString() },
    } as const;
    const created = await this.directory.change(caller, id, entry, () =>
      new Applications(connection).create({ ...inGraphTerms(body), signInAudience: 'AzureADMyOrg' }),
    );
    await new RecentObjects(connection, 'applications').record(created.id, 'added');
    return { ...summarizeApplication(created), protected_as: null };
  }

  update(caller: Caller, at: ObjectAddress, changes: Received<typeof applicationChanges>): Promise<void> {
    return this.directory.changeApplication(
      caller,
      at,
      {
        action: 'application.updated',
        details: changes,
        expects: { type: 'application', object_id: at.object_id, fields: changes },
      },
      async (connection) => {
        this.policy.requireFreeName(changes.name);
        await new Applications(connection).update(at.object_id, inGraphTerms(changes));
      },
    );
  }

  /** Entra keeps it restorable for 30 days. */
  delete(caller: Caller, at: ObjectAddress): Promise<void> {
    return this.directory.changeApplication(
      caller,
      at,
      {
        action: 'application.deleted',
        expects: { type: 'application', object_id: at.object_id, fields: null },
      },
      async (connection) => {
        await this.directory.refuseIfRotated(caller, at.object_id);
        await new Applications(connection).delete(at.object_id);
        await new RecentObjects(connection, 'applications').record(at.object_id, 'removed');
      },
    );
  }
}
