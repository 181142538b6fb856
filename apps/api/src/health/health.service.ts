import type { health, Returned } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Database, VERSION } from '../platform/index.ts';

@Injectable()
export class Health {
  constructor(private readonly database: Database) {}

  async report(): Promise<Returned<typeof health>> {
    const database = await this.database.installation.query('SELECT 1').then(
      () => 'up' as const,
      () => 'down' as const,
    );
    return {
      status: database === 'up' ? 'ok' : 'unavailable',
      version: VERSION,
      components: { database, redis: 'not_configured', key_vault: 'not_configured' },
    };
  }
}
