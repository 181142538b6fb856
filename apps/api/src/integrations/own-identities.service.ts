import { API_APP_IDS } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { type Caller, Database, Problem, Settings, type Transaction } from '../platform/index.ts';
import { Integration } from './integration.entity.ts';

export interface OwnIdentity {
  client_id: unknown;
  /** What it is to Keyturn. */
  what: string;
  /** Whoever rotates it learns its credential. Without this, nobody may. */
  mayRotate?: (caller: Caller) => boolean;
}

type Source = (tx: Transaction) => Promise<OwnIdentity[]>;

async function ofIntegrations(tx: Transaction): Promise<OwnIdentity[]> {
  return (await tx.manager.find(Integration)).map((integration) => ({
    client_id: integration.settings.client_id,
    what: "an integration's identity",
    mayRotate: (caller) => caller.can('integrations:write', integration),
  }));
}

/** The applications that Keyturn itself signs in as, or looks after. Changing one could lock it out, or let someone be it. */
@Injectable()
export class OwnIdentities {
  readonly #sources: Source[] = [ofIntegrations];

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
  ) {}

  alsoProtect(source: Source): void {
    this.#sources.push(source);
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

  async #all(caller: Caller): Promise<OwnIdentity[]> {
    const { entra, mail, managedIdentity } = this.settings;
    const all: OwnIdentity[] = [];
    await this.database.transaction(caller, async (tx) => {
      for (const source of this.#sources) all.push(...(await source(tx)));
    });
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
