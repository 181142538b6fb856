import { Injectable } from '@nestjs/common';
import { Database } from '../platform/index.ts';
import { Organization } from './organization.entity.ts';

/** The installation's directory of organizations. */
@Injectable()
export class Organizations {
  constructor(private readonly database: Database) {}

  find(by: { id: string } | { slug: string } | { tenant_id: string }): Promise<Organization | null> {
    return this.database.installation.findOneBy(Organization, by);
  }

  all(): Promise<Organization[]> {
    return this.database.installation.find(Organization, { order: { id: 'ASC' } });
  }
}
