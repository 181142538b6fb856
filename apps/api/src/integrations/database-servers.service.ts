import { type Connection, POSTGRES_SERVER_ID } from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import { attempt, Database } from '../platform/index.ts';
import { serverOf } from './catalog.ts';
import type { OwnIdentity } from './own-identities.service.ts';

/** Tells whether two connections reach one database server, whatever host names and ports they use. */
@Injectable()
export class DatabaseServers {
  constructor(private readonly database: Database) {}

  /**
   * Returns undefined if a server cannot be identified. Each password is sent only to the address it was entered for.
   */
  async isSame(
    organizationId: string,
    connection: Connection,
    { type, open }: NonNullable<OwnIdentity['account']>,
  ): Promise<boolean | undefined> {
    const server = serverOf(type);
    if (!server) return undefined;
    const identifyOther = async (): Promise<string | undefined> =>
      open
        ? server.identify({ ...connection, settings: await this.database.transaction(organizationId, open) })
        : (await this.database.installation.query<{ id: string }[]>(POSTGRES_SERVER_ID))[0]?.id;
    const { result: [one, other] = [] } = await attempt(() =>
      Promise.all([server.identify(connection), identifyOther()]),
    );
    return one && other ? one === other : undefined;
  }
}
