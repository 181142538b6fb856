import type { Page, PageQuery } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { type Caller, Database, paginate, type Place } from '../platform/index.ts';
import { Secret } from './secret.entity.ts';
import { SecretStore, type SecretValue } from './secret-store.service.ts';

@Injectable()
export class Secrets {
  constructor(
    private readonly database: Database,
    private readonly store: SecretStore,
  ) {}

  list(caller: Caller, { environment_id }: Place, query: PageQuery): Promise<Page<Secret>> {
    return this.database.transaction(caller, (tx) =>
      paginate(tx.manager.createQueryBuilder(Secret, 'secret').where({ environment_id }), query, 'key'),
    );
  }

  reveal(caller: Caller, place: Place, key: string): Promise<SecretValue> {
    return this.database.transaction(caller, (tx) => this.store.reveal(tx, caller, place, key));
  }

  set(caller: Caller, place: Place, key: string, value: string): Promise<SecretValue> {
    return this.database.transaction(caller, (tx) => this.store.write(tx, caller, place, key, value));
  }
}
