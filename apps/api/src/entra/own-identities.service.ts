import { API_APP_IDS } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { Integration } from '../integrations/index.ts';
import { type Caller, Database, Problem, Settings } from '../platform/index.ts';

/** The applications that Keyturn itself signs in as. Changing one by hand could lock it out, or let someone be it. */
@Injectable()
export class OwnIdentities {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
  ) {}

  /** What each of them is to Keyturn, by client id. */
  async of(caller: Caller): Promise<Map<unknown, string>> {
    const { entra, mail, managedIdentity } = this.settings;
    const integrations = await this.database.transaction(caller, (tx) => tx.manager.find(Integration));
    const identities: [unknown, string][] = [
      ...integrations.map(({ settings }): [unknown, string] => [
        settings.client_id,
        "an integration's identity",
      ]),
      ...Object.values(API_APP_IDS).map((id): [unknown, string] => [id, 'an API that Keyturn depends on']),
      [mail?.account.clientId, "Keyturn's mail app"],
      [managedIdentity?.clientId, "Keyturn's managed identity"],
      [entra?.clientId, "Keyturn's sign-in app"],
    ];
    return new Map(
      identities.flatMap(([id, what]) => (typeof id === 'string' ? [[id.toLowerCase(), what]] : [])),
    );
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
}
