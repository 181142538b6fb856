import { Injectable } from '@nestjs/common';
import { Database, Problem, type Transaction } from '../platform/index.ts';
import { Organization } from './organization.entity.ts';

/** Names what the organization still has to clean up in outside systems, if anything. */
type Unfinished = (tx: Transaction) => Promise<string | undefined>;

export function requireActive({ status, slug }: Organization): void {
  if (status === 'active') return;
  throw new Problem(403, 'organization_suspended', `The organization ${slug} is suspended.`, {
    fix: "Ask one of the installation's operators.",
  });
}

/** The installation's directory of organizations. */
@Injectable()
export class Organizations {
  readonly #unfinished: Unfinished[] = [];

  constructor(private readonly database: Database) {}

  find(by: { id: string } | { slug: string } | { tenant_id: string }): Promise<Organization | null> {
    return this.database.installation.findOneBy(Organization, by);
  }

  all(): Promise<Organization[]> {
    return this.database.installation.find(Organization, { order: { id: 'ASC' } });
  }

  beforeRemoval(check: Unfinished): void {
    this.#unfinished.push(check);
  }

  async requireNothingLeftBehind(tx: Transaction): Promise<void> {
    for (const check of this.#unfinished) {
      const unfinished = await check(tx);
      if (!unfinished) continue;
      throw Problem.conflict(
        'organization_busy',
        `The organization still has ${unfinished}. Removing it now would leave credentials behind.`,
        'Wait for those to end, or resume it so that its admins can end them.',
      );
    }
  }
}
