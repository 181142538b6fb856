import type { Sandbox } from '@keyturn/sandbox';
import type { Session } from './session.ts';

export interface Stage {
  origin: string;
  sandbox: Sandbox;
  databaseUrl: string;
  /** A superuser's address for a PostgreSQL that holds nothing of Keyturn's. */
  samplePostgresUrl: string;
  directory: string;
}

/** Makes one part of the demo's data through the API, as contoso's admin. It may be run again if cut off. */
export type SeedStep = (admin: Session, stage: Stage) => Promise<void>;
