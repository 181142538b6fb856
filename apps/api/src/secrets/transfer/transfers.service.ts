import type { exportQuery, importQuery, promotion, Received } from '@keyturn/contracts';
import { Injectable, type StreamableFile } from '@nestjs/common';
import { Audit } from '../../audit/index.ts';
import { formatNamed, readSecrets, writeSecrets } from '../../file-formats/index.ts';
import { Keys } from '../../keys/index.ts';
import {
  type Caller,
  Database,
  download,
  type Place,
  Problem,
  type Transaction,
} from '../../platform/index.ts';
import { Places } from '../../projects/index.ts';
import { environmentTarget, sealedAt, type Secret } from '../secret.entity.ts';
import { type ChangeSet, ChangeSets } from './change-sets.service.ts';

const EXPORT_BATCH = 200;

const NEWEST_VERSIONS = `
  FROM secrets secret JOIN secret_versions stored ON stored.secret_id = secret.id AND stored.version = secret.version
  WHERE secret.environment_id = $1 AND secret.deleted_at IS NULL`;

/** A secret's key, and the id of one of its versions. */
interface Listed {
  id: string;
  key: string;
}

interface Sealed extends Listed {
  sealed_value: Buffer;
}

/** Moves many secrets at once: in from a file, out to one, or on from another environment. */
@Injectable()
export class Transfers {
  constructor(
    private readonly database: Database,
    private readonly places: Places,
    private readonly changeSets: ChangeSets,
    private readonly keys: Keys,
    private readonly audit: Audit,
  ) {}

  async import(
    caller: Caller,
    place: Place,
    file: Buffer,
    query: Received<typeof importQuery>,
  ): Promise<ChangeSet> {
    const { format, encoding } = query;
    const { entries, warnings } = readSecrets(await formatNamed(format), file, encoding);
    const options = { ...query, reason: query.reason || `Imported from a ${format} file` };
    const changes = await this.database.transaction(caller, (tx) =>
      this.changeSets.apply(tx, caller, place, entries, options, {
        action: 'environment.imported',
        details: { format },
      }),
    );
    return { ...changes, warnings };
  }

  promote(caller: Caller, place: Place, request: Received<typeof promotion>): Promise<ChangeSet> {
    const { from, keys } = request;
    if (from === place.environment)
      throw Problem.invalid('from', 'Is the environment that would be written.');
    return this.database.transaction(caller, async (tx) => {
      const source = await this.places.environment(tx, place.project, from);
      caller.require('secrets:read', source);
      const found = await tx.query<Sealed & Pick<Secret, 'description' | 'tags' | 'expires_at'>>(
        `SELECT stored.id, key, sealed_value, description, tags, secret.expires_at ${NEWEST_VERSIONS} AND key = ANY($2) ORDER BY key`,
        [source.environment_id, keys],
      );
      const [absent] = new Set(keys).difference(new Set(found.map(({ key }) => key)));
      if (absent)
        throw new Problem(
          404,
          'not_found',
          `There is no secret ${absent} in ${from}, so nothing was promoted.`,
        );

      const options = { ...request, reason: request.reason || `Promoted from ${from}` };
      const event = { action: 'environment.promoted', details: { from, keys } } as const;
      return {
        ...(await this.changeSets.apply(tx, caller, place, await this.#open(tx, found), options, event)),
        warnings: [],
      };
    });
  }

  /** Versions never change, so listing them first gives one moment's state without holding a transaction open. */
  async export(
    caller: Caller,
    place: Place,
    { format: name }: Received<typeof exportQuery>,
  ): Promise<StreamableFile> {
    const format = await formatNamed(name);
    const versions = await this.database.transaction(caller, async (tx) => {
      const found = await tx.query<Listed>(`SELECT stored.id, key ${NEWEST_VERSIONS} ORDER BY key`, [
        place.environment_id,
      ]);
      const details = { format: name, secrets: found.length };
      this.audit.record(tx, caller, {
        action: 'environment.exported',
        target: environmentTarget(place),
        details,
      });
      return found;
    });
    const fileName = `${place.project}.${place.environment}.${format.extension}`;
    return download(fileName, format.mediaType, writeSecrets(format, this.#values(caller, versions)));
  }

  async *#values(caller: Caller, versions: Listed[]): AsyncGenerator<{ key: string; value: string }[]> {
    const sql = `
      SELECT id, key, sealed_value FROM unnest($1::uuid[], $2::text[]) WITH ORDINALITY AS listed (id, key, position)
      JOIN secret_versions USING (id) WHERE id = ANY($1) ORDER BY position`;
    for (let start = 0; start < versions.length; start += EXPORT_BATCH) {
      const batch = versions.slice(start, start + EXPORT_BATCH);
      const columns = [batch.map(({ id }) => id), batch.map(({ key }) => key)];
      yield this.database.transaction(caller, async (tx) =>
        this.#open(tx, await tx.query<Sealed>(sql, columns)),
      );
    }
  }

  async #open<Row extends Sealed>(tx: Transaction, rows: Row[]): Promise<(Row & { value: string })[]> {
    const opened = [];
    for (const row of rows)
      opened.push({ ...row, value: await this.keys.open(tx, row.sealed_value, sealedAt(row.id)) });
    return opened;
  }
}
