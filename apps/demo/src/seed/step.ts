import type { Sandbox } from '@keyturn/sandbox';
import type { Session } from './session.ts';

export interface SeedContext {
  origin: string;
  sandbox: Sandbox;
  databaseUrl: string;
  /** A superuser's connection string for the sample PostgreSQL server, which has no Keyturn data. */
  samplePostgresUrl: string;
  directory: string;
}

/** Creates one part of the demo data through the API, as contoso's admin. It runs again if it is interrupted. */
export type SeedStep = (admin: Session, context: SeedContext) => Promise<void>;
