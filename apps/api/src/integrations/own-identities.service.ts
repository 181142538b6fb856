import { API_APP_IDS } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.ts';
import {
  type Caller,
  Database,
  Problem,
  Settings,
  systemActor,
  type Transaction,
} from '../platform/index.ts';
import { Connections } from './connections.service.ts';
import { asTarget, Integration } from './integration.entity.ts';

export interface OwnIdentity {
  client_id: unknown;
  /** What it is to Keyturn. */
  what: string;
  /** Whoever rotates it learns its credential. Without this, nobody may. */
  mayRotate?: (caller: Caller) => boolean;
  /** The connection that it belongs to. */
  connection?: Pick<Integration, 'type' | 'settings'>;
}

/** An application's credential that a rotation has just published. */
export interface RotatedCredential {
  rotation_id: string;
  project_id: string;
  client_id: string | null;
  /** The settings that sign in with it. */
  signIn: { auth_method: string } & Record<string, unknown>;
}

/** A feature that signs in to outside systems. */
interface Holder {
  list(tx: Transaction): Promise<OwnIdentity[]>;
  follow(tx: Transaction, credential: RotatedCredential): Promise<void>;
}

/** The applications and accounts that Keyturn itself signs in as, or looks after. Changing one could lock it out, or let someone be it. */
@Injectable()
export class OwnIdentities {
  readonly #holders: Holder[] = [
    {
      list: (tx) => this.#ofIntegrations(tx),
      follow: (tx, credential) => this.#switchIntegrations(tx, credential),
    },
  ];

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly connections: Connections,
    private readonly audit: Audit,
  ) {}

  register(holder: Holder): void {
    this.#holders.push(holder);
  }

  /** Whatever signs in as a rotated application would be locked out when its old credential is retired. */
  async follow(tx: Transaction, credential: RotatedCredential): Promise<void> {
    for (const holder of this.#holders) await holder.follow(tx, credential);
  }

  /** What each of them is to Keyturn, by client id. */
  async of(caller: Caller): Promise<Map<unknown, string>> {
    return new Map((await this.#all(caller)).map(({ client_id, what }) => [client_id, what]));
  }

  async refuse(caller: Caller, clientId: string | null | undefined): Promise<void> {
    const what = (await this.of(caller)).get(clientId);
    if (!what) return;
    throw Problem.conflict(
      'identity_protected',
      `This is ${what}, which cannot be changed from here.`,
      'Put its credential under rotation, or change it in the Azure portal.',
    );
  }

  async requireMayRotate(caller: Caller, clientId: string | null): Promise<void> {
    const barred = (await this.#all(caller)).find(
      (own) => own.client_id === clientId && !own.mayRotate?.(caller),
    );
    if (!barred) return;
    throw Problem.conflict(
      'identity_protected',
      `This is ${barred.what}, which ${barred.mayRotate ? 'you may not rotate' : 'is never rotated'}.`,
      barred.mayRotate && 'Ask an admin of your organization.',
    );
  }

  /** Nothing follows a database account's new password, so one that Keyturn logs in with is never rotated. */
  async refuseAccount(
    caller: Caller,
    isRotated: (connection: Pick<Integration, 'type' | 'settings'>) => boolean,
  ): Promise<void> {
    const own = (await this.#held(caller)).find(({ connection }) => connection && isRotated(connection));
    if (!own) return;
    throw Problem.conflict(
      'own_account',
      `This account is ${own.what}.`,
      'Give consumers an account of their own.',
    );
  }

  async #ofIntegrations(tx: Transaction): Promise<OwnIdentity[]> {
    return (await tx.manager.find(Integration)).map((integration) => ({
      client_id: integration.settings.client_id,
      what: "an integration's identity",
      mayRotate: (caller) => caller.can('integrations:write', integration),
      connection: integration,
    }));
  }

  async #switchIntegrations(
    tx: Transaction,
    { rotation_id, project_id, client_id, signIn }: RotatedCredential,
  ): Promise<void> {
    const affected = await tx.query<Integration>(
      `SELECT * FROM integrations
       WHERE project_id = $1 AND lower(settings ->> 'client_id') = $2 AND settings ->> 'auth_method' = $3 FOR NO KEY UPDATE`,
      [project_id, client_id, signIn.auth_method],
    );
    for (const integration of affected) {
      const settings = { ...(await this.connections.settingsOf(tx, integration)), ...signIn };
      await tx.update(Integration, integration, await this.connections.seal(tx, integration, settings));
      this.audit.record(tx, systemActor(tx.organizationId), {
        action: 'integration.credential_rotated',
        target: asTarget(integration),
        details: { rotation_id },
      });
    }
  }

  #held(caller: Caller): Promise<OwnIdentity[]> {
    return this.database.transaction(caller, async (tx) => {
      const held: OwnIdentity[] = [];
      for (const holder of this.#holders) held.push(...(await holder.list(tx)));
      return held;
    });
  }

  async #all(caller: Caller): Promise<OwnIdentity[]> {
    const { entra, mail, managedIdentity } = this.settings;
    const all = await this.#held(caller);
    all.push(
      ...Object.values(API_APP_IDS).map((client_id) => ({
        client_id,
        what: 'an API that Keyturn depends on',
      })),
      { client_id: mail?.account.clientId, what: "Keyturn's mail app" },
      { client_id: managedIdentity?.clientId, what: "Keyturn's managed identity" },
      { client_id: entra?.clientId, what: "Keyturn's sign-in app" },
    );
    return all.flatMap((own) =>
      typeof own.client_id === 'string' ? { ...own, client_id: own.client_id.toLowerCase() } : [],
    );
  }
}
